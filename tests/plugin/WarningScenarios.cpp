#include "User.h"

using namespace Scenario;

static SWidget& StatusBar()
{
	return *FakeEngine::WidgetInMenu(TEXT("LevelEditor.StatusBar.ToolBar"));
}

static FString StatusColor()
{
	return FakeEngine::ColorOfText(StatusBar(), FakeEngine::Texts(StatusBar())[0]);
}

static bool StatusBecomes(const TCHAR* Part)
{
	return Eventually([Part]() { return Shows(StatusBar(), Part); });
}

SCENARIO(TheStatusBarShowsTheOpenLevelAgainstItsBudget, Editor)
{
	AddRealMaps();
	SyncSettings("Budget", "BudgetBasis=Source\nMapTotalBudget=50KB");
	LoadRealMap(TEXT("/Game/Harbour"));
	LoadRealMap(TEXT("/Game/Menu"));
	EXPECT(StatusBecomes(TEXT("not weighed")) && StatusColor() == TEXT("Foreground"));
	FakeEngine::OpenLevel(TEXT("/Game/Harbour"));
	EXPECT(StatusBecomes(TEXT("Harbour: 7")) && Shows(StatusBar(), TEXT("of 50")) && StatusColor() == TEXT("Error"));
	FakeEngine::OpenLevel(TEXT("/Game/Menu"));
	EXPECT(StatusBecomes(TEXT("Menu: 2")) && StatusColor() == TEXT("Success") && FakeEngine::FindTab(MapCostId) == nullptr);

	EXPECT(FakeEngine::Press(StatusBar(), FakeEngine::Texts(StatusBar())[0]));
	SWidget& Panel = Tab(MapCostId);
	EXPECT(Eventually([&Panel]() { return FakeEngine::SelectedRows(Panel) == TArray<int32>{1}; }));

	SyncSettings("Budget", "MapTotalBudget=plenty");
	EXPECT(StatusBecomes(TEXT("unknown")) && Count(FakeEngine::ToolTips(StatusBar()), TEXT("plenty")) == 1);
}

SCENARIO(TheValidatorWarnsOfBreachedBudgets, Editor)
{
	AddRealMaps();
	SyncSettings("Budget", "BudgetBasis=Source\n+AssetBudgets=(Assets=\"/Game\",Each=\"30KB\")");
	LoadRealAsset(TEXT("/Game/Deep"));
	LoadRealAsset(TEXT("/Game/Shared"));
	const FakeEngine::FValidation Large = FakeEngine::RunValidators(TEXT("/Game/Deep"));
	EXPECT(Large.Warnings.Num() == 1 && Has(Large.Warnings[0], TEXT("30")) && !Large.bFailed && Large.Errors.IsEmpty());
	const FakeEngine::FValidation Small = FakeEngine::RunValidators(TEXT("/Game/Shared"));
	EXPECT(Small.bChecked && Small.Warnings.IsEmpty());

	SyncSettings("Budget", "BudgetBasis=Source\nMapTotalBudget=50KB");
	EXPECT(StatusBecomes(TEXT("not weighed")));
	const FakeEngine::FValidation InMap = FakeEngine::RunValidators(TEXT("/Game/Shared"));
	EXPECT(InMap.Warnings.Num() == 1 && Has(InMap.Warnings[0], TEXT("Harbour")) && !InMap.bFailed && FakeEngine::UndoResets() == 0);
}
