// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/CookweightTabs.h"

#include "Framework/Application/SlateApplication.h"
#include "Framework/Docking/TabManager.h"
#include "UI/CookweightIcons.h"
#include "UI/SCookweightMapCost.h"
#include "UI/SCookweightReview.h"
#include "Widgets/Docking/SDockTab.h"

#define LOCTEXT_NAMESPACE "Cookweight"

namespace CookweightTabs
{
static const TCHAR* const ReviewId = TEXT("CookweightReview");
static const TCHAR* const MapCostId = TEXT("CookweightMapCost");

static TWeakPtr<SCookweightMapCost> MapCost;

static TSharedRef<SDockTab> SpawnReview(const FSpawnTabArgs& /*Arguments*/)
{
	return SNew(SDockTab).TabRole(ETabRole::NomadTab)[SNew(SCookweightReview)];
}

static TSharedRef<SDockTab> SpawnMapCost(const FSpawnTabArgs& /*Arguments*/)
{
	const TSharedRef<SCookweightMapCost> Panel = SNew(SCookweightMapCost);
	MapCost = Panel;
	return SNew(SDockTab).TabRole(ETabRole::NomadTab)[Panel];
}

static void RegisterTab(const TCHAR* Id, const FText& Title, const FOnSpawnTab& Spawn)
{
	FGlobalTabmanager::Get()
		->RegisterNomadTabSpawner(FName(Id), Spawn)
		.SetDisplayName(Title)
		.SetIcon(CookweightIcons::GetLogo())
		.SetMenuType(ETabSpawnerMenuType::Hidden);
}

void Register()
{
	RegisterTab(ReviewId, LOCTEXT("ReviewTab", "Cookweight Review"), FOnSpawnTab::CreateStatic(&SpawnReview));
	RegisterTab(MapCostId, LOCTEXT("MapCost", "Map Cost"), FOnSpawnTab::CreateStatic(&SpawnMapCost));
}

void Unregister()
{
	if (!FSlateApplication::IsInitialized())
	{
		return;
	}
	for (const TCHAR* Id : {ReviewId, MapCostId})
	{
		// Closing a tab cancels its background work.
		if (const TSharedPtr<SDockTab> Tab = FGlobalTabmanager::Get()->FindExistingLiveTab(FTabId(FName(Id))))
		{
			Tab->RequestCloseTab();
		}
		FGlobalTabmanager::Get()->UnregisterNomadTabSpawner(FName(Id));
	}
}

void OpenReview()
{
	FGlobalTabmanager::Get()->TryInvokeTab(FTabId(FName(ReviewId)));
}

void OpenMapCost(EMapPage Page, const FString& Level)
{
	FGlobalTabmanager::Get()->TryInvokeTab(FTabId(FName(MapCostId)));
	if (const TSharedPtr<SCookweightMapCost> Panel = MapCost.Pin())
	{
		Panel->GoTo(Page, Level);
	}
}

void OpenAudit()
{
	OpenMapCost(EMapPage::Savings);
	if (const TSharedPtr<SCookweightMapCost> Panel = MapCost.Pin())
	{
		Panel->MeasureSavings();
	}
}
}

#undef LOCTEXT_NAMESPACE
