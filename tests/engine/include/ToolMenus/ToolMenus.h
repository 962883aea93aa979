#pragma once // [P PC Pjc.cpp]

#include "ToolMenu.h"
#include "ToolMenuContext.h"

struct FToolMenuOwner // [R ToolMenuOwner]
{
	FToolMenuOwner(void* Pointer) : StandInPointer(Pointer) {} // [P PC Pjc.cpp]

	const void* StandInPointer;
};

struct FToolMenuOwnerScoped // [P PC Pjc.cpp]
{
	FToolMenuOwnerScoped(FToolMenuOwner Owner); // [P PC Pjc.cpp]
	~FToolMenuOwnerScoped(); // [U]
};

class UToolMenus : public UObject // [R ToolMenus]
{
public:
	static UToolMenus* Get(); // [P PC Pjc.cpp]
	static FDelegateHandle RegisterStartupCallback(const FSimpleMulticastDelegate::FDelegate& Callback); // [P PC Pjc.cpp]
	static void UnRegisterStartupCallback(const void* Owner); // [P PC Pjc.cpp]
	static void UnregisterOwner(FToolMenuOwner Owner); // [P PC Pjc.cpp]
	UToolMenu* ExtendMenu(FName Menu); // [P PC Pjc.cpp]
	/** Also finds a menu that was only extended. */
	UToolMenu* FindMenu(FName Menu); // [P Flow FlowAssetEditor.cpp]
	TSharedRef<SWidget> GenerateWidget(FName Menu, const FToolMenuContext& Context); // [P Voxel SVoxelEditorViewport.cpp]
	TSharedRef<SWidget> GenerateWidget(UToolMenu* Generated); // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
	/** A copy with its dynamic entries filled in, which lasts until garbage is collected. */
	UToolMenu* GenerateMenu(FName Menu, const FToolMenuContext& Context); // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
	/** Null if the generated menu has no such submenu. */
	UToolMenu* GenerateSubMenu(const UToolMenu* Generated, FName Entry); // [D Developer/ToolMenus/UToolMenus/GenerateSubMenu@5.3]
};
