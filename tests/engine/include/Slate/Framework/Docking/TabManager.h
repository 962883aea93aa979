#pragma once // [P Cesium CesiumEditor.cpp]

#include "Misc/Attribute.h"
#include "Textures/SlateIcon.h"

class SDockTab;
class FWorkspaceItem;

class FSpawnTabArgs {}; // [P PC SPjcTabMain.h]
using FOnSpawnTab = TDelegate<TSharedRef<SDockTab>(const FSpawnTabArgs&)>; // [P PC Pjc.cpp]

namespace ETabSpawnerMenuType
{
enum Type { Enabled, Disabled, Hidden }; // [P PC Pjc.cpp]
}

struct FTabId // [P Cesium CesiumEditor.cpp]
{
	FTabId(FName Type) : TabType(Type) {} // [P Cesium CesiumEditor.cpp]

	FName TabType; // [U]
};

struct FTabSpawnerEntry // [P VoxelFree VoxelEditorModule.cpp]
{
	FTabSpawnerEntry& SetDisplayName(const FText&) { return *this; } // [P PC Pjc.cpp]
	FTabSpawnerEntry& SetTooltipText(const FText&) { return *this; } // [P Cesium CesiumEditor.cpp]
	FTabSpawnerEntry& SetIcon(const FSlateIcon&) { return *this; } // [P Cesium CesiumEditor.cpp]
	FTabSpawnerEntry& SetGroup(const TSharedRef<FWorkspaceItem>&) { return *this; } // [P OUU OUUMaterialAnalyzer.cpp]
	FTabSpawnerEntry& SetMenuType(const TAttribute<ETabSpawnerMenuType::Type>&) { return *this; } // [P PC Pjc.cpp]

	FOnSpawnTab StandInSpawn;
	TSharedPtr<SDockTab> StandInTab;
};

class FGlobalTabmanager // [P PC Pjc.cpp]
{
public:
	static const TSharedRef<FGlobalTabmanager>& Get(); // [P PC Pjc.cpp]
	FTabSpawnerEntry& RegisterNomadTabSpawner(FName Id, const FOnSpawnTab& Spawn); // [P HotPatcher HotPatcherEditor.cpp]
	void UnregisterNomadTabSpawner(FName Id) { StandInSpawners.Remove(Id); } // [P Cesium CesiumEditor.cpp]
	TSharedPtr<SDockTab> TryInvokeTab(const FTabId& Id); // [P PC Pjc.cpp]
	TSharedPtr<SDockTab> FindExistingLiveTab(const FTabId& Id) const { return StandInSpawners.FindRef(Id.TabType).StandInTab; } // [P Flow FlowAssetEditor.cpp]

	TMap<FName, FTabSpawnerEntry> StandInSpawners;
};
