#include "Editor.h"
#include "Engine/Texture2D.h"
#include "Engine/World.h"
#include "User.h"

#include <cmath>

using namespace Scenario;

static const TCHAR* const Harbour = TEXT("/Game/Harbour");
static const TCHAR* const MenuMap = TEXT("/Game/Menu");

/** The tab's visible lists, in order. */
constexpr int32 MapList = 0;
constexpr int32 PageList = 1;
constexpr int32 ChainList = 2;

static SWidget& OpenMapCost(const TCHAR* Entry = TEXT("Show Map Cost"))
{
	EXPECT(FakeEngine::RunMenuEntry(ToolsMenu, Entry));
	SWidget& Panel = Tab(MapCostId);
	EXPECT(Eventually([&Panel]() { return !FakeEngine::Rows(Panel, PageList).IsEmpty(); }));
	return Panel;
}

static bool EventuallyHasRows(SWidget& Panel, int32 List, int32 NumRows)
{
	return Eventually([&]() { return FakeEngine::Rows(Panel, List).Num() == NumRows; });
}

static FString SelectedIn(SWidget& Panel, int32 List)
{
	const TArray<int32> Selected = FakeEngine::SelectedRows(Panel, List);
	return Selected.Num() == 1 ? FakeEngine::Rows(Panel, List)[Selected[0]][0] : FString();
}

static void SyncMap(const char* Name)
{
	std::filesystem::copy(ProjectFolder() / "Content/Harbour.umap", ProjectFolder() / "Content" / (std::string(Name) + ".umap"));
	// The fake announces only packages of its own, and any one has the same effect.
	AddFlatTexture(Brick);
	FakeEngine::AnnounceAdded(Brick);
}

SCENARIO(MapCostOpensOnTheLevelBeingEdited, Editor)
{
	AddRealMaps();
	LoadRealMap(MenuMap);
	FakeEngine::OpenLevel(MenuMap);
	SWidget& Panel = OpenMapCost();
	EXPECT((Column(Panel, TEXT("Map")) == TArray<FString>{Harbour, MenuMap}) && SelectedIn(Panel, MapList) == MenuMap);
	EXPECT(FakeEngine::Rows(Panel, PageList).Num() == 2 && Count(FakeEngine::Rows(Panel, PageList)[0], TEXT("Harbour")) == 1);
	EXPECT(FakeEngine::Press(Panel, TEXT("Total")) && Column(Panel, TEXT("Map"))[0] == MenuMap && SelectedIn(Panel, MapList) == MenuMap);
	EXPECT(Count(FakeEngine::Calls(), TEXT("Load ")) == 0);
}

SCENARIO(ASublevelSelectsItsMapWithItsPlacedMeshes, Editor)
{
	AddRealMaps();
	AddRealMaps("Levels");
	MakeTooNew("Menu.umap");
	FakeEngine::AddMap(MenuMap, {});
	LoadRealMap(TEXT("/Game/Shed"));
	FakeEngine::OpenLevel(TEXT("/Game/Shed"));
	SWidget& Panel = OpenMapCost();
	EXPECT(SelectedIn(Panel, MapList) == TEXT("/Game/Quarry"));

	EXPECT(FakeEngine::Press(Panel, TEXT("Placed Meshes")) && EventuallyHasRows(Panel, PageList, 1));
	const TArray<FString> Pebble = FakeEngine::Rows(Panel, PageList)[0];
	EXPECT(Pebble[0] == TEXT("/Game/Pebble") && Column(Panel, TEXT("Instances"), PageList)[0] == TEXT("3"));
	EXPECT(Eventually([&Panel]() { return FakeEngine::ColumnLabels(Panel).Contains(FString(TEXT("Download"))); }));
	EXPECT(FakeEngine::ColumnLabels(Panel).Contains(FString(TEXT("Triangles"))) && SelectedIn(Panel, MapList) == TEXT("/Game/Quarry"));

	EXPECT(FakeEngine::RunMenuEntry(AssetMenu, TEXT("Show Map Cost"), {}, {MenuMap}));
	EXPECT(Eventually([&Panel]() { return SelectedIn(Panel, MapList) == MenuMap; }));
}

SCENARIO(BudgetsAreShownInColour, Editor)
{
	AddRealMaps();
	SyncSettings("Budget", "BudgetBasis=Source\nGameBudget=10MB\nMapTotalBudget=50KB");
	SWidget& Panel = OpenMapCost();
	const TArray<FString> Budgets = Column(Panel, TEXT("Budget"));
	EXPECT(Has(Budgets[0], TEXT("over 50")) && FakeEngine::ColorOfText(Panel, Budgets[0]) == TEXT("Error"));
	EXPECT(Has(Budgets[1], TEXT("% of 50")) && FakeEngine::ColorOfText(Panel, Budgets[1]) == TEXT("Success"));

	SyncSettings("Budget", "BudgetBasis=Source\nGameBudget=10MB\nMapTotalBudget=75KB");
	EXPECT(Eventually([&Panel]() { return Has(Column(Panel, TEXT("Budget"))[0], TEXT("% of 75")); }));
	EXPECT(FakeEngine::ColorOfText(Panel, Column(Panel, TEXT("Budget"))[0]) == TEXT("Warning"));

	OpenMapCost(TEXT("Check Budgets"));
	EXPECT(FakeEngine::Rows(Panel, PageList).Num() == 3 && Has(FakeEngine::Rows(Panel, PageList)[0][0], TEXT("Harbour")));
}

SCENARIO(TheTreemapFillsItsSpaceAndLeadsToTheChain, Editor)
{
	AddRealMaps();
	SyncSettings("Budget", "BudgetBasis=Source");
	SWidget& Panel = OpenMapCost();
	EXPECT(SelectedIn(Panel, MapList) == Harbour && FakeEngine::Rows(Panel, PageList).Num() == 4);
	const auto SizeOf = [](const FakeEngine::FShownBox& Box)
	{ return FVector2D(Box.Maximum.X - Box.Minimum.X, Box.Maximum.Y - Box.Minimum.Y); };
	const auto FindDeep = [&Panel]()
	{ return FakeEngine::CanvasBoxes(Panel).IndexOfByPredicate([](const auto& Box) { return Count(Box.Texts, TEXT("Deep")) == 1; }); };

	for (const bool bIsWide : {true, false})
	{
		FakeEngine::ResizeWidgets(bIsWide ? 900.0f : 300.0f, bIsWide ? 300.0f : 900.0f);
		double Area = 0.0;
		for (const FakeEngine::FShownBox& Box : FakeEngine::CanvasBoxes(Panel))
		{
			Area += SizeOf(Box).X * SizeOf(Box).Y;
		}
		// It holds 50,000 of the map's 70,000 bytes of filler, and spans the shorter side.
		const FVector2D Deep = SizeOf(FakeEngine::CanvasBoxes(Panel)[FindDeep()]);
		EXPECT(std::abs(Area - 1.0) < 0.01 && std::abs(Deep.X * Deep.Y - 0.7) < 0.03 && (bIsWide ? Deep.Y : Deep.X) > 0.99);
	}

	EXPECT(FakeEngine::CanvasBoxes(Panel)[FindDeep()].Color == TEXT("#000000") && FakeEngine::PressBox(Panel, FindDeep()));
	EXPECT(FakeEngine::CanvasBoxes(Panel)[FindDeep()].Color == TEXT("#FFFFFF") && SelectedIn(Panel, PageList) == TEXT("/Game/Deep"));
	EXPECT(EventuallyHasRows(Panel, ChainList, 3) && FakeEngine::Rows(Panel, ChainList)[1][0] == TEXT("/Game/Crate"));

	FakeEngine::ClickRow(Panel, 1);
	EXPECT(EventuallyHasRows(Panel, PageList, 2) && FakeEngine::Rows(Panel, ChainList).IsEmpty() && FindDeep() == INDEX_NONE);
}

SCENARIO(MapCostFollowsTheProjectAndKeepsItsSelection, Editor)
{
	AddRealMaps();
	SWidget& Panel = OpenMapCost();
	FakeEngine::ClickRow(Panel, 1);
	EXPECT(EventuallyHasRows(Panel, PageList, 2));
	FakeEngine::ClickRow(Panel, 0, PageList);
	EXPECT(EventuallyHasRows(Panel, ChainList, 2));

	SyncMap("Dock");
	EXPECT(EventuallyHasRows(Panel, MapList, 3));
	EXPECT(Eventually([&Panel]() { return Count(FakeEngine::Rows(Panel, PageList)[0], TEXT("Dock")) == 1; }));
	EXPECT(SelectedIn(Panel, MapList) == MenuMap && SelectedIn(Panel, PageList) == TEXT("/Game/Shared"));
	EXPECT(FakeEngine::Rows(Panel, ChainList).Num() == 2);

	const auto Replace = std::filesystem::copy_options::overwrite_existing;
	std::filesystem::copy(ProjectFolder() / "Content/Menu.umap", ProjectFolder() / "Content/Dock.umap", Replace);
	FakeEngine::AnnounceUpdated(Brick, false);
	EXPECT(Eventually([&Panel]() { return Column(Panel, TEXT("Total"))[1] == Column(Panel, TEXT("Total"))[2]; }));

	std::filesystem::remove(ProjectFolder() / "Content/Menu.umap");
	FakeEngine::DeleteAsset(Brick);
	EXPECT(EventuallyHasRows(Panel, MapList, 2) && EventuallyHasRows(Panel, PageList, 4) && SelectedIn(Panel, MapList) == Harbour);
}

SCENARIO(WeighingCanBeLeftToTheUser, Editor)
{
	AddRealMaps();
	SWidget& Panel = OpenMapCost();
	const auto StaysAt = [&Panel](int32 NumMaps) { return !Eventually([&]() { return FakeEngine::Rows(Panel).Num() != NumMaps; }, 400); };

	GEditor->PlayWorld = GetMutableDefault<UWorld>();
	SyncMap("Dock");
	EXPECT(StaysAt(2));
	GEditor->PlayWorld = nullptr;
	EXPECT(EventuallyHasRows(Panel, MapList, 3) && FakeEngine::Press(Panel, TEXT("Keep Up to Date")));
	SyncMap("Pier");
	EXPECT(StaysAt(3) && FakeEngine::Press(Panel, TEXT("Refresh")) && EventuallyHasRows(Panel, MapList, 4));
}

SCENARIO(MapCostExportsAndTakesABuild, Editor)
{
	AddRealMaps();
	SWidget& Panel = OpenMapCost();
	FakeEngine::AnswerFileDialogs(UTF8_TO_TCHAR((ProjectFolder() / "maps.csv").c_str()));
	EXPECT(FakeEngine::Press(Panel, TEXT("Export...")));
	EXPECT(ReadFile(ProjectFolder() / "maps.csv").find("/Game/Harbour,4,") != std::string::npos);
	EXPECT(FakeEngine::Press(Panel, TEXT("Open Report")) && Count(FakeEngine::Calls(), TEXT("Report.html")) == 1);

	FakeEngine::AnswerFileDialogs(UTF8_TO_TCHAR((ProjectFolder() / "NoBuild").c_str()));
	EXPECT(FakeEngine::Press(Panel, TEXT("Choose Build...")) && EventuallyHasRows(Panel, MapList, 0));
	EXPECT(Count(FakeEngine::Texts(Panel), TEXT("NoBuild")) == 2 && FakeEngine::CanvasBoxes(Panel).IsEmpty());
	EXPECT(FakeEngine::Press(Panel, TEXT("Clear Build")) && EventuallyHasRows(Panel, PageList, 4));
	EXPECT(SelectedIn(Panel, MapList) == Harbour && !Shows(Panel, TEXT("NoBuild")));
}

SCENARIO(ATickedSavingIsReviewedAndApplied, Editor)
{
	AddRealMaps();
	SWidget& Panel = OpenMapCost();
	const auto FindShaders = [&Panel]() {
		return FakeEngine::Rows(Panel, PageList).IndexOfByPredicate([](const auto& Row) { return Count(Row, TEXT("Shader Model 5")) > 0; });
	};
	EXPECT(FakeEngine::Press(Panel, TEXT("Savings")) && Eventually([&]() { return FindShaders() != INDEX_NONE; }));
	EXPECT(FakeEngine::Rows(Panel, PageList)[FindShaders()][0] == TEXT("[ ]") && Shows(Panel, TEXT("1 of ")));
	EXPECT(FakeEngine::PressInRow(Panel, FindShaders(), PageList) && Shows(Panel, TEXT("2 of ")));

	EXPECT(FakeEngine::Press(Panel, TEXT("Review...")));
	SWidget& Review = Tab(ReviewId);
	const std::filesystem::path EngineIni = ProjectFolder() / "Config/DefaultEngine.ini";
	EXPECT(Shows(Review, TEXT("DefaultEngine.ini")) && !std::filesystem::exists(EngineIni));
	EXPECT(FakeEngine::Press(Review, TEXT("Apply")) && ReadFile(EngineIni).find("PCD3D_SM5") != std::string::npos);
	EXPECT(Eventually([&]() { return FindShaders() == INDEX_NONE; }));
}

SCENARIO(AnAuditMeasuresTexturesAndTheyCanBeApplied, Editor)
{
	AddRealMaps();
	MakeTooNew("Deep.uasset");
	AddFlatTexture(TEXT("/Game/Deep"));
	SWidget& Panel = OpenMapCost(TEXT("Audit"));
	FakeEngine::ClearRecords();
	EXPECT(FakeEngine::Press(Panel, TEXT("Review...")) && Count(FakeEngine::Calls(), TEXT("Load ")) == 0);
	SWidget& Review = Tab(ReviewId);
	FakeEngine::TypeInSearch(Review, TEXT("/Game/Deep"));
	FakeEngine::ClickRow(Review, 0);
	FakeEngine::Advance(0.5);
	EXPECT(FakeEngine::ShownPictures(Review).Num() == 2);
	EXPECT(FakeEngine::Press(Review, TEXT("Apply")) && Texture(TEXT("/Game/Deep")).MaxTextureSize > 0);
	EXPECT(Eventually([&Panel]() { return Shows(Panel, TEXT("changed since")); }));
}
