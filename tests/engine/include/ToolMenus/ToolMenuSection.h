#pragma once // [P Flow FlowAssetToolbar.cpp]

#include "Framework/Commands/UIAction.h"
#include "Misc/Attribute.h"
#include "Templates/Casts.h"
#include "Textures/SlateIcon.h"

struct FToolMenuSection;

using FNewToolMenuSectionDelegate = TDelegate<void(FToolMenuSection&)>; // [D Developer/ToolMenus/FToolMenuSection/AddDynamicEntry]

struct FToolUIActionChoice // [D Developer/ToolMenus/FToolMenuSection/AddMenuEntry/3@5.4]
{
	FToolUIActionChoice(const FUIAction& Action) : StandInAction(Action) {} // [P HotPatcher HotPatcherEditor.cpp]
	FToolUIActionChoice(const FExecuteAction& Action) : StandInAction(Action) {} // [U]

	FUIAction StandInAction;
};

struct FToolMenuEntry // [D Developer/ToolMenus/FToolMenuSection/AddDynamicEntry]
{
	FName Name; // [P Voxel VoxelPlaceableItemUtilities.cpp]

	const void* StandInOwner;
	TAttribute<FText> StandInLabel;
	FUIAction StandInAction;
	FNewToolMenuSectionDelegate StandInFill;
};

struct FToolMenuSection // [D Developer/ToolMenus/FToolMenuSection/AddDynamicEntry]
{
	FToolMenuEntry& AddMenuEntry(FName EntryName, const TAttribute<FText>& EntryLabel, const TAttribute<FText>& ToolTip, const TAttribute<FSlateIcon>& Icon, const FToolUIActionChoice& Action); // [D Developer/ToolMenus/FToolMenuSection/AddMenuEntry/3@5.4]
	FToolMenuEntry& AddDynamicEntry(FName EntryName, const FNewToolMenuSectionDelegate& Fill); // [D Developer/ToolMenus/FToolMenuSection/AddDynamicEntry]
	template <typename T> T* FindContext() const { return Cast<T>(StandInContext); } // [P HotPatcher HotPatcherEditor.cpp]

	FName Name; // [U]
	TAttribute<FText> Label; // [U]

	TArray<FToolMenuEntry> StandInEntries;
	UObject* StandInContext = nullptr;
};
