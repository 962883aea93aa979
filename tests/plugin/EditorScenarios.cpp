#include "CookweightLibrary.h"
#include "CookweightTextureSettings.h"
#include "Editor.h"
#include "Engine/Texture2D.h"
#include "Engine/World.h"
#include "Scenario.h"

#include <chrono>
#include <fstream>
#include <thread>

using namespace Scenario;

static const TCHAR* const ToolsMenu = TEXT("LevelEditor.MainMenu.Tools");
static const TCHAR* const FolderMenu = TEXT("ContentBrowser.FolderContextMenu");
static const TCHAR* const AssetMenu = TEXT("ContentBrowser.AssetContextMenu");
static const TCHAR* const Brick = TEXT("/Game/Art/T_Brick_D");
static const TCHAR* const Tile = TEXT("/Game/Art/T_Tile_D");

static void GoAhead(SWidget& Window)
{
	EXPECT(FakeEngine::Press(Window, TEXT("Preview")) || FakeEngine::Press(Window, TEXT("Apply")));
}

/** Then the library asks the Asset Registry, and does not mind the bytes that the fake adds to the file. */
static void MakeTooNew(const char* Name)
{
	// The version that follows the file's tag counts down.
	std::fstream File(ProjectFolder() / "Content" / Name, std::ios::in | std::ios::out | std::ios::binary);
	File.seekp(4).put(static_cast<char>(-40));
}

static bool Eventually(const TFunction<bool()>& Condition)
{
	for (int32 Frame = 0; Frame < 5000 && !Condition(); ++Frame)
	{
		FakeEngine::Tick();
		std::this_thread::sleep_for(std::chrono::milliseconds(5));
	}
	return Condition();
}

SCENARIO(EveryMenuHasEveryAction, Editor)
{
	AddFlatTexture(Brick);
	for (const TCHAR* Menu : {ToolsMenu, FolderMenu, AssetMenu})
	{
		const TArray<FString> Labels =
			Menu == FolderMenu ? FakeEngine::MenuLabels(Menu, {TEXT("/Game/Art")}) : FakeEngine::MenuLabels(Menu, {}, {Brick});
		for (const TCHAR* Label : {TEXT("Reduce Textures..."), TEXT("Used by Meshes"), TEXT("Generate LODs"), TEXT("Show Map Cost"),
				 TEXT("Resume Last Run"), TEXT("Revert Last Run")})
		{
			EXPECT(Count(Labels, Label) == 1);
		}
	}
}

SCENARIO(OptionsThenPreviewThenApplyThenRevert, Editor)
{
	AddFlatTexture(Brick);
	AddFlatTexture(Tile);
	AddFlatTexture(TEXT("/Game/Artful/T_Outside_D"));
	AddFlatTexture(TEXT("/Game/Art/T_Unsaved_D"));
	FakeEngine::EditAsset(
		TEXT("/Game/Art/T_Unsaved_D"), [](UObject& Asset) { Asset.MarkPackageDirty(); }, /*bSave*/ false);
	FakeEngine::OpenEditor(Tile);
	FakeEngine::OnModalWindow(
		[](SWidget& Window)
		{
			if (UObject* Options = FakeEngine::DetailsObject(Window))
			{
				Cast<UCookweightTextureSettings>(Options)->FloorSize = 64;
			}
			else
			{
				const TArray<TArray<FString>> Rows = FakeEngine::Rows(Window);
				EXPECT(
					Rows.Num() == 2 && Rows[0][1] == Brick && Rows[0][2] == TEXT("128x128") && Rows[0][3] == TEXT("128x128 capped at 64"));
				EXPECT(Has(Rows[0][4], TEXT("KB")) && !Rows[0][5].IsEmpty() && FakeEngine::PressInRow(Window, 0));
				FakeEngine::AnswerFileDialogs(UTF8_TO_TCHAR((ProjectFolder() / "plan.json").c_str()));
				EXPECT(FakeEngine::Press(Window, TEXT("Save Plan...")));
				const std::string Plan = ReadFile(ProjectFolder() / "plan.json");
				EXPECT(Plan.find("T_Tile_D") != std::string::npos && Plan.find("T_Brick_D") == std::string::npos);
			}
			GoAhead(Window);
		});
	EXPECT(FakeEngine::RunMenuEntry(FolderMenu, TEXT("Reduce Textures..."), {TEXT("/Game/Art")}));
	EXPECT(FakeEngine::IsLoaded(Tile) && !FakeEngine::IsLoaded(Brick));
	EXPECT(Texture(Tile).MaxTextureSize == 64 && Texture(Brick).MaxTextureSize == 0);
	EXPECT(Count(FakeEngine::Log(), TEXT("[/Game/Art/T_Tile_D]")) == 1 && Count(FakeEngine::Log(), TEXT("Changed 1 of 1 asset")) == 1);
	EXPECT(Count(FakeEngine::Log(), TEXT("unsaved edits")) == 1);

	FakeEngine::Restart();
	int32 Windows = 0;
	FakeEngine::OnModalWindow(
		[&Windows](SWidget& Window)
		{
			++Windows;
			EXPECT(Cast<UCookweightTextureSettings>(FakeEngine::DetailsObject(Window))->FloorSize == 64);
			EXPECT(FakeEngine::Press(Window, TEXT("Use Project Settings")));
			EXPECT(Cast<UCookweightTextureSettings>(FakeEngine::DetailsObject(Window))->FloorSize == 4);
		});
	EXPECT(FakeEngine::RunMenuEntry(AssetMenu, TEXT("Reduce Textures..."), {}, {Brick}) && Windows == 1);
	FakeEngine::OnModalWindow(GoAhead);
	EXPECT(FakeEngine::RunMenuEntry(ToolsMenu, TEXT("Revert Last Run...")) && Texture(Tile).MaxTextureSize == 0);
}

SCENARIO(TheCancelButtonStopsBetweenAssets, Editor)
{
	AddFlatTexture(Brick);
	AddFlatTexture(Tile);
	FakeEngine::OnModalWindow(GoAhead);
	FakeEngine::OnCall([](const FString& Call) { FakeEngine::CancelAfterPolls(Has(Call, TEXT("Saved ")) ? 0 : INDEX_NONE); });
	EXPECT(FakeEngine::RunMenuEntry(ToolsMenu, TEXT("Reduce Textures..."))
		&& Count(FakeEngine::Log(), TEXT("Cancelled. Changed 1 of 2")) == 1);
	FakeEngine::OnCall({});
	FakeEngine::CancelAfterPolls(INDEX_NONE);
	EXPECT(FakeEngine::RunMenuEntry(ToolsMenu, TEXT("Resume Last Run...")) && Count(FakeEngine::Calls(), TEXT("Saved ")) == 2);
}

SCENARIO(NothingIsChangedOrUnloadedWhileTheGamePlays, Editor)
{
	AddFlatTexture(Brick);
	FakeEngine::OnModalWindow(GoAhead);
	GEditor->PlayWorld = GetMutableDefault<UWorld>();
	EXPECT(FakeEngine::RunMenuEntry(ToolsMenu, TEXT("Reduce Textures...")));
	EXPECT(Count(FakeEngine::Calls(), TEXT("while the game is playing")) == 1 && !FakeEngine::IsLoaded(Brick));

	// A script does not pass the menu's guard.
	const FCookweightOutcome Outcome = UCookweightLibrary::ReduceTextures({Brick}, {}, true);
	EXPECT(Outcome.ExitCode == 4 && Has(Outcome.Json, TEXT("the game is playing")));
	EXPECT(Count(FakeEngine::Calls(), TEXT("Modify")) == 0 && FakeEngine::IsLoaded(Brick));

	GEditor->PlayWorld = nullptr;
	EXPECT(UCookweightLibrary::ReduceTextures({Brick}, {}, true).ExitCode == 0 && Count(FakeEngine::Calls(), TEXT("Modify")) == 1);
}

SCENARIO(UnloadingKeepsTheUndoHistoryWhereTheEngineCan, Editor)
{
	AddFlatTexture(Brick);
	EXPECT(UCookweightLibrary::ReduceTextures({Brick}, {}, true).ExitCode == 0);
	EXPECT(FakeEngine::PeakLoadedPackages() > 0 && !FakeEngine::IsLoaded(Brick));
	EXPECT((FakeEngine::UndoResets() == 0) == (STANDIN_ENGINE_MINOR >= 5));
}

SCENARIO(TheMapCostPanel, Editor)
{
	AddRealMaps();
	MakeTooNew("Menu.umap");
	FakeEngine::AddMap(TEXT("/Game/Menu"), {TEXT("/Game/Shared")});
	std::ofstream(ProjectFolder() / "Config/DefaultCookweight.ini") << "[/Script/Cookweight.CookweightBudgetSettings]\nGameBudget=10MB\n";
	EXPECT(FakeEngine::RunMenuEntry(AssetMenu, TEXT("Show Map Cost"), {}, {TEXT("/Game/Menu")}));
	SWidget& Panel = *FakeEngine::FindTab(TEXT("CookweightMapCost"));
	EXPECT(Eventually([&]() { return FakeEngine::Rows(Panel, 1).Num() == 2; }));
	EXPECT(Count(FakeEngine::Texts(Panel), TEXT("more maps")) == 1 && Count(FakeEngine::Texts(Panel), TEXT("estimated for Windows")) == 1);
	EXPECT(FakeEngine::Rows(Panel)[0][0] == TEXT("/Game/Harbour") && Count(FakeEngine::Rows(Panel, 1)[0], TEXT("Harbour")) == 1);
	EXPECT(FakeEngine::Press(Panel, TEXT("Total")) && FakeEngine::Rows(Panel)[0][0] == TEXT("/Game/Menu"));

	FakeEngine::ClickRow(Panel, 0, 0, /*bTwice*/ true);
	EXPECT(Count(FakeEngine::Calls(), TEXT("/Game/Menu")) > 0);
	FakeEngine::ClickRow(Panel, 1);
	EXPECT(Eventually([&]() { return FakeEngine::Rows(Panel, 1).Num() == 4; }));
	FakeEngine::ClickRow(Panel, 0, 1);
	EXPECT(Eventually([&]() { return FakeEngine::Rows(Panel, 2).Num() == 3; }));
	EXPECT(FakeEngine::Rows(Panel, 2)[1][0] == TEXT("/Game/Crate"));

	FakeEngine::AnswerFileDialogs(UTF8_TO_TCHAR((ProjectFolder() / "maps.csv").c_str()));
	EXPECT(FakeEngine::Press(Panel, TEXT("Export..."))
		&& ReadFile(ProjectFolder() / "maps.csv").find("/Game/Harbour,4,") != std::string::npos);
	EXPECT(FakeEngine::Press(Panel, TEXT("Open Report")) && Count(FakeEngine::Calls(), TEXT("Report.html")) == 1);

	std::filesystem::copy(ProjectFolder() / "Content/Harbour.umap", ProjectFolder() / "Content/Dock.umap");
	AddFlatTexture(Brick);
	UCookweightLibrary::ReduceTextures({Brick}, {}, true);
	EXPECT(Eventually([&]() { return FakeEngine::Rows(Panel).Num() == 3; }));

	FakeEngine::AnswerFileDialogs(UTF8_TO_TCHAR((ProjectFolder() / "NoBuild").c_str()));
	EXPECT(FakeEngine::Press(Panel, TEXT("Choose Build...")));
	EXPECT(Eventually([&]() { return FakeEngine::Rows(Panel).Num() == 0 && Count(FakeEngine::Texts(Panel), TEXT("NoBuild")) == 2; }));
	EXPECT(FakeEngine::Press(Panel, TEXT("Clear Build")));
	EXPECT(Eventually([&]() { return FakeEngine::Rows(Panel).Num() == 3; }));
	EXPECT(Count(FakeEngine::Texts(Panel), TEXT("estimated for Windows")) == 1 && Count(FakeEngine::Texts(Panel), TEXT("NoBuild")) == 0);
	FakeEngine::CloseTab(TEXT("CookweightMapCost"));
}

SCENARIO(ATooNewPackageTakesItsReferencesFromTheRegistry, Commandlet)
{
	AddRealMaps();
	MakeTooNew("Crate.uasset");
	FakeEngine::AddMaterial(TEXT("/Game/Crate"), {});
	EXPECT(Run(TEXT("-Action=Why -Map=Harbour -Asset=Deep")) != 1 && ResultHas("No chain"));
	AddFlatTexture(TEXT("/Game/Deep"));
	FakeEngine::AddMaterial(TEXT("/Game/Crate"), {TEXT("/Game/Deep")});
	EXPECT(Run(TEXT("-Action=Why -Map=Harbour -Asset=Deep")) != 1 && ResultHas("The shortest chain"));
}

SCENARIO(ASelectedMapStandsForWhatItReaches, Editor)
{
	AddRealMaps();
	MakeTooNew("Menu.umap");
	FakeEngine::AddMap(TEXT("/Game/Menu"), {TEXT("/Game/Shared")});
	MakeTooNew("Shared.uasset");
	MakeTooNew("Deep.uasset");
	AddFlatTexture(TEXT("/Game/Shared"));
	AddFlatTexture(TEXT("/Game/Deep"));
	FakeEngine::OnModalWindow(GoAhead);
	EXPECT(FakeEngine::RunMenuEntry(AssetMenu, TEXT("Reduce Textures..."), {}, {TEXT("/Game/Menu")}));
	EXPECT(Texture(TEXT("/Game/Shared")).MaxTextureSize > 0 && Texture(TEXT("/Game/Deep")).MaxTextureSize == 0);
}
