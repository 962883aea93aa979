// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/SCookweightMapCost.h"

#include "Library/CookweightRequest.h"
#include "Library/CookweightResult.h"
#include "Styling/AppStyle.h"
#include "UI/CookweightWidgets.h"
#include "UI/SCookweightMapToolbar.h"
#include "UI/SCookweightPane.h"
#include "UI/SCookweightSavings.h"
#include "UI/SCookweightTreemap.h"
#include "Watch/CookweightWeighing.h"
#include "Widgets/Input/SCheckBox.h"
#include "Widgets/Layout/SSplitter.h"
#include "Widgets/SBoxPanel.h"
#include "Widgets/Text/STextBlock.h"

#define LOCTEXT_NAMESPACE "Cookweight"

void SCookweightMapCost::Construct(const FArguments& /*InArgs*/)
{
	Maps = SNew(SCookweightPane).OnSelected(this, &SCookweightMapCost::SelectMap);
	const TSharedRef<SSplitter> Panes = SNew(SSplitter).Orientation(Orient_Vertical);
	Panes->AddSlot().Value(0.35f)[Maps.ToSharedRef()];
	Panes->AddSlot().Value(0.65f)[MakePages()];

	const TSharedRef<SVerticalBox> Layout = SNew(SVerticalBox);
	Layout->AddSlot().AutoHeight().Padding(FMargin(2.0f, 4.0f))[SNew(SCookweightMapToolbar)];
	Layout->AddSlot().FillHeight(1.0f)[Panes];
	ChildSlot[Layout];

	WantedLevel = FCookweightWeighing::GetOpenLevel();
	FCookweightWeighing::Get().WeighIfOld();
}

TSharedRef<SWidget> SCookweightMapCost::MakePages()
{
	using CookweightTabs::EMapPage;

	Placements = SNew(SCookweightPane);
	Savings = SNew(SCookweightSavings);
	Budgets = SNew(SCookweightPane);

	const TSharedRef<SHorizontalBox> Bar = SNew(SHorizontalBox);
	const TSharedRef<SVerticalBox> Layout = SNew(SVerticalBox);
	Layout->AddSlot().AutoHeight().Padding(FMargin(2.0f, 4.0f))[Bar];
	const auto AddPage = [this, &Bar, &Layout](EMapPage Added, const FText& Label, const TSharedRef<SWidget>& Content)
	{
		const TSharedRef<SWidget> Button =
			SNew(SCheckBox)
				.Style(FAppStyle::Get(), "ToggleButtonCheckbox")
				.Padding(FMargin(12.0f, 4.0f))
				.IsChecked_Lambda([this, Added]() { return Page == Added ? ECheckBoxState::Checked : ECheckBoxState::Unchecked; })
				.OnCheckStateChanged_Lambda([this, Added](ECheckBoxState /*State*/) { Page = Added; })[SNew(STextBlock).Text(Label)];
		CookweightWidgets::AddToBar(*Bar, Button);

		const auto GetPageVisibility = [this, Added]() { return Page == Added ? EVisibility::Visible : EVisibility::Collapsed; };
		const TSharedRef<SVerticalBox> Holder = SNew(SVerticalBox).Visibility_Lambda(GetPageVisibility);
		Holder->AddSlot().FillHeight(1.0f)[Content];
		Layout->AddSlot().FillHeight(1.0f)[Holder];
	};
	AddPage(EMapPage::Assets, LOCTEXT("AssetsPage", "Map's Assets"), MakeAssetsPage());
	AddPage(EMapPage::Placements, LOCTEXT("PlacementsPage", "Placed Meshes"), Placements.ToSharedRef());
	AddPage(EMapPage::Savings, LOCTEXT("SavingsPage", "Savings"), Savings.ToSharedRef());
	AddPage(EMapPage::Budgets, LOCTEXT("BudgetsPage", "All Budgets"), Budgets.ToSharedRef());
	return Layout;
}

TSharedRef<SWidget> SCookweightMapCost::MakeAssetsPage()
{
	Assets = SNew(SCookweightPane).OnSelected(this, &SCookweightMapCost::SelectAsset).OnShown(this, &SCookweightMapCost::HandleAssetsShown);
	Treemap = SNew(SCookweightTreemap).OnSelected(this, &SCookweightMapCost::SelectTile);
	Chain = SNew(SCookweightPane).HasSearch(false);

	const TSharedRef<SSplitter> Right = SNew(SSplitter).Orientation(Orient_Vertical);
	Right->AddSlot().Value(0.7f)[Treemap.ToSharedRef()];
	Right->AddSlot().Value(0.3f)[Chain.ToSharedRef()];
	const TSharedRef<SSplitter> Panes = SNew(SSplitter).Orientation(Orient_Horizontal);
	Panes->AddSlot().Value(0.55f)[Assets.ToSharedRef()];
	Panes->AddSlot().Value(0.45f)[Right];
	return Panes;
}

void SCookweightMapCost::Tick(const FGeometry& AllottedGeometry, double InCurrentTime, float InDeltaTime)
{
	SCompoundWidget::Tick(AllottedGeometry, InCurrentTime, InDeltaTime);
	if (Weighed != FCookweightWeighing::Get().GetResult())
	{
		ShowWeighing();
	}
	if (const TSharedPtr<FCookweightResult> Found = MapFinder.TakeResult())
	{
		const FString FoundMap = Found->GetValue(TEXT("Map"));
		const FString Map = FoundMap.IsEmpty() ? Maps->GetTable().GetFirstPackage() : FoundMap;
		if (Map != SelectedMap)
		{
			Maps->GetTable().Select(Map);
		}
		SelectMap(Map);
	}
}

void SCookweightMapCost::GoTo(CookweightTabs::EMapPage NewPage, const FString& Level)
{
	Page = NewPage;
	WantedLevel = Level.IsEmpty() ? FCookweightWeighing::GetOpenLevel() : Level;
	FCookweightWeighing::Get().WeighIfOld();
	FindMap();
}

void SCookweightMapCost::MeasureSavings()
{
	Savings->Measure();
}

void SCookweightMapCost::ShowWeighing()
{
	const FCookweightWeighing& Weighing = FCookweightWeighing::Get();
	Weighed = Weighing.GetResult();
	Maps->Show(Weighed);
	if (Weighing.HasMaps())
	{
		Maps->Ask(Weighing.MakeRequest(TEXT("MapCost")).Add(TEXT("Detail"), TEXT("True")));
	}
	else
	{
		Assets->Show(nullptr);
		Placements->Show(nullptr);
	}
	Savings->Refresh();
	Budgets->Ask(Weighing.MakeRequest(TEXT("Check")));
	FindMap();
}

void SCookweightMapCost::FindMap()
{
	if (Weighed.IsValid() && !Weighed->HasFailed())
	{
		MapFinder.Start(FCookweightRequest(TEXT("MapStatus")).Follow(Weighed).Add(TEXT("Map"), WantedLevel));
	}
}

void SCookweightMapCost::SelectMap(const FString& PackageName)
{
	MapFinder.Cancel();
	if (PackageName != SelectedMap)
	{
		SelectedMap = PackageName;
		SelectedAsset.Empty();
		Assets->Show(nullptr);
		Placements->Show(nullptr);
	}
	if (!SelectedMap.IsEmpty())
	{
		WantedLevel = SelectedMap;
		Assets->Ask(FCookweightRequest(TEXT("MapAssets")).Follow(Weighed).Add(TEXT("Map"), SelectedMap));
		Placements->Ask(FCookweightRequest(TEXT("Placements")).Follow(Weighed).Add(TEXT("Map"), SelectedMap));
	}
}

void SCookweightMapCost::HandleAssetsShown()
{
	Treemap->Show(Assets->GetResult());
	if (SelectedAsset.IsEmpty() || !Assets->GetResult().IsValid())
	{
		Assets->GetTable().Select(SelectedAsset);
		Treemap->Select(SelectedAsset);
		Chain->Show(nullptr);
	}
	else
	{
		SelectAsset(SelectedAsset);
	}
}

void SCookweightMapCost::SelectAsset(const FString& PackageName)
{
	SelectedAsset = PackageName;
	Treemap->Select(SelectedAsset);
	Chain->Ask(FCookweightRequest(TEXT("Why")).Follow(Weighed).Add(TEXT("Map"), SelectedMap).Add(TEXT("Asset"), SelectedAsset));
}

void SCookweightMapCost::SelectTile(const FString& PackageName)
{
	Assets->GetTable().Select(PackageName);
	SelectAsset(PackageName);
}

#undef LOCTEXT_NAMESPACE
