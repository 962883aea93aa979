#pragma once

#include "Misc/Attribute.h"
#include "Textures/SlateIcon.h"

class SDockTab;

class FSpawnTabArgs {};
using FOnSpawnTab = TDelegate<TSharedRef<SDockTab>(const FSpawnTabArgs&)>;

namespace ETabSpawnerMenuType
{
enum Type { Enabled, Disabled, Hidden };
}

struct FTabId
{
	FTabId(FName Type) : TabType(Type) {}

	FName TabType;
};

struct FTabSpawnerEntry
{
	FTabSpawnerEntry& SetDisplayName(const FText&) { return *this; } // [P PC Pjc.cpp]
	FTabSpawnerEntry& SetTooltipText(const FText&) { return *this; }
	FTabSpawnerEntry& SetIcon(const FSlateIcon&) { return *this; }
	FTabSpawnerEntry& SetMenuType(const TAttribute<ETabSpawnerMenuType::Type>&) { return *this; } // [P PC Pjc.cpp]

	FOnSpawnTab StandInSpawn;
	TSharedPtr<SDockTab> StandInTab;
};

class FGlobalTabmanager
{
public:
	static const TSharedRef<FGlobalTabmanager>& Get();
	FTabSpawnerEntry& RegisterNomadTabSpawner(FName Id, const FOnSpawnTab& Spawn);
	void UnregisterNomadTabSpawner(FName Id) { StandInSpawners.Remove(Id); }
	TSharedPtr<SDockTab> TryInvokeTab(const FTabId& Id);

	TMap<FName, FTabSpawnerEntry> StandInSpawners;
};
