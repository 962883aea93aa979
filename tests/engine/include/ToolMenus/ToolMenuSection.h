#pragma once // [P Flow FlowAssetToolbar.cpp]

#include "Framework/Commands/UIAction.h"
#include "Misc/Attribute.h"
#include "Templates/Casts.h"
#include "Textures/SlateIcon.h"

struct FToolMenuSection;
class SWidget;
class UToolMenu;

using FNewToolMenuSectionDelegate = TDelegate<void(FToolMenuSection&)>; // [D Developer/ToolMenus/FToolMenuSection/AddDynamicEntry]
using FNewToolMenuDelegate = TDelegate<void(UToolMenu*)>; // [P Flow FlowGraphNode.cpp]

struct FToolUIActionChoice // [D Developer/ToolMenus/FToolMenuSection/AddMenuEntry/3@5.4]
{
	FToolUIActionChoice(const FUIAction& Action) : StandInAction(Action) {} // [P HotPatcher HotPatcherEditor.cpp]
	FToolUIActionChoice(const FExecuteAction& Action) : StandInAction(Action) {} // [U]

	FUIAction StandInAction;
};

struct FToolMenuEntry // [D Developer/ToolMenus/FToolMenuSection/AddDynamicEntry]
{
	static FToolMenuEntry InitWidget(FName EntryName, const TSharedRef<SWidget>& Widget, const FText& Label, bool bNoIndent = false, bool bSearchable = true); // [P Plastic PlasticSourceControlMenu.cpp]
	FName Name; // [P Voxel VoxelPlaceableItemUtilities.cpp]
	const void* StandInOwner = nullptr;
	TAttribute<FText> StandInLabel;
	TAttribute<FText> StandInToolTip;
	TAttribute<FSlateIcon> StandInIcon;
	FUIAction StandInAction;
	FNewToolMenuSectionDelegate StandInFill;
	FNewToolMenuDelegate StandInSubMenu;
	TSharedPtr<SWidget> StandInWidget;
};

struct FToolMenuSection // [D Developer/ToolMenus/FToolMenuSection/AddDynamicEntry]
{
	FToolMenuEntry& AddMenuEntry(FName EntryName, const TAttribute<FText>& EntryLabel, const TAttribute<FText>& ToolTip, const TAttribute<FSlateIcon>& Icon, const FToolUIActionChoice& Action); // [D Developer/ToolMenus/FToolMenuSection/AddMenuEntry/3@5.4]
	FToolMenuEntry& AddDynamicEntry(FName EntryName, const FNewToolMenuSectionDelegate& Fill); // [D Developer/ToolMenus/FToolMenuSection/AddDynamicEntry]
	FToolMenuEntry& AddSubMenu(FName EntryName, const TAttribute<FText>& EntryLabel, const TAttribute<FText>& ToolTip, const FNewToolMenuDelegate& Fill, bool bOpenOnClick = false, const TAttribute<FSlateIcon>& Icon = {}); // [P Plastic PlasticSourceControlMenu.cpp]
	FToolMenuEntry& AddEntry(const FToolMenuEntry& Entry); // [P Plastic PlasticSourceControlMenu.cpp]
	FToolMenuEntry* FindEntry(FName EntryName); // [P Voxel VoxelPlaceableItemUtilities.cpp]
	template <typename T> T* FindContext() const { return Cast<T>(StandInContext); } // [P HotPatcher HotPatcherEditor.cpp]

	FName Name; // [R ToolMenuSection.name]
	TAttribute<FText> Label; // [D Developer/ToolMenus/FToolMenuSection]

	TArray<FToolMenuEntry> StandInEntries;
	UObject* StandInContext = nullptr;
};
