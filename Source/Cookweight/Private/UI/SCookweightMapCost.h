// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "Library/CookweightTask.h"
#include "UI/CookweightTabs.h"
#include "Widgets/DeclarativeSyntaxSupport.h"
#include "Widgets/SCompoundWidget.h"

class FCookweightResult;
class SCookweightPane;
class SCookweightSavings;
class SCookweightTreemap;

/** The Map Cost tab: the maps of the latest weighing, above pages about the selected map and about the whole game. */
class SCookweightMapCost : public SCompoundWidget
{
public:
	SLATE_BEGIN_ARGS(SCookweightMapCost) {}
	SLATE_END_ARGS()

	void Construct(const FArguments& InArgs);
	virtual void Tick(const FGeometry& AllottedGeometry, double InCurrentTime, float InDeltaTime) override;

	/** With no level, it goes to the one being edited. */
	void GoTo(CookweightTabs::EMapPage NewPage, const FString& Level);
	void MeasureSavings();

private:
	TSharedRef<SWidget> MakePages();
	TSharedRef<SWidget> MakeAssetsPage();

	void ShowWeighing();
	void FindMap();
	void SelectMap(const FString& PackageName);
	void SelectAsset(const FString& PackageName);
	void SelectTile(const FString& PackageName);
	void HandleAssetsShown();

	TSharedPtr<FCookweightResult> Weighed;
	CookweightTabs::EMapPage Page = CookweightTabs::EMapPage::Assets;

	/** A map or a sublevel. The finder asks the library which of the compared maps that is. */
	FString WantedLevel;
	FCookweightTask MapFinder;
	FString SelectedMap;
	FString SelectedAsset;

	TSharedPtr<SCookweightPane> Maps;
	TSharedPtr<SCookweightPane> Assets;
	TSharedPtr<SCookweightTreemap> Treemap;
	TSharedPtr<SCookweightPane> Chain;
	TSharedPtr<SCookweightPane> Placements;
	TSharedPtr<SCookweightSavings> Savings;
	TSharedPtr<SCookweightPane> Budgets;
};
