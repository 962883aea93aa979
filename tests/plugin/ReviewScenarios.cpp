#include "CookweightLibrary.h"
#include "CookweightSettings.h"
#include "Editor.h"
#include "Engine/StaticMesh.h"
#include "Engine/Texture2D.h"
#include "Engine/World.h"
#include "ImageCore.h"
#include "User.h"

#include <cstdlib>

using namespace Scenario;

static const TCHAR* const Noise = TEXT("/Game/Art/T_Noise_D");
static const TCHAR* const Weave = TEXT("/Game/Art/T_Weave_D");
static const TCHAR* const ReduceTextures = TEXT("Reduce Textures...");

/** Orange, with a pattern of single pixels that is too faint to keep it from being reduced. */
static void AddWeave()
{
	constexpr int32 Side = 256;
	FImage Image;
	Image.Init(Side, Side, ERawImageFormat::BGRA8, EGammaSpace::sRGB);
	for (int32 Pixel = 0; Pixel < Side * Side; ++Pixel)
	{
		const uint8 Red = (Pixel + Pixel / Side) % 2 == 0 ? 200 : 202;
		const uint8 Bgra[] = {20, 120, Red, 255};
		FMemory::Memcpy(Image.RawData.GetData() + 4 * Pixel, Bgra, 4);
	}
	FakeEngine::AddTexture(Weave, Image);
}

static TArray<FakeEngine::FShownPicture> PicturesOfRow(SWidget& Review, int32 Row)
{
	FakeEngine::ClickRow(Review, Row);
	FakeEngine::Advance(0.5);
	return FakeEngine::ShownPictures(Review);
}

/** The difference in red between the picture's two middle pixels. */
static int32 DetailOf(const FakeEngine::FShownPicture& Picture)
{
	const int32 Red = 4 * (Picture.Height / 2 * Picture.Width + Picture.Width / 2) + 2;
	return std::abs(Picture.Bgra[Red] - Picture.Bgra[Red - 4]);
}

SCENARIO(PreviewThenApplyThenRevert, Editor)
{
	AddFlatTexture(Brick);
	AddFlatTexture(Tile);
	AddFlatTexture(TEXT("/Game/Art/T_Unsaved_D"));
	FakeEngine::EditAsset(
		TEXT("/Game/Art/T_Unsaved_D"), [](UObject& Asset) { Asset.MarkPackageDirty(); }, /*bSave*/ false);
	FakeEngine::OpenEditor(Tile);
	SyncSettings("Texture", "FloorSize=64");

	SWidget& Review = Preview(ReduceTextures);
	EXPECT((Column(Review, TEXT("Asset")) == TArray<FString>{Brick, Tile}));
	EXPECT(Column(Review, TEXT("Before"))[0] == TEXT("128x128") && Column(Review, TEXT("After"))[0] == TEXT("128x128 capped at 64"));
	EXPECT(Has(Column(Review, TEXT("Saving"))[0], TEXT("KB")) && Count(FakeEngine::Calls(), TEXT("Modify")) == 0);
	EXPECT(FakeEngine::Press(Review, TEXT("Messages")) && Count(FakeEngine::Log(), TEXT("unsaved edits")) == 1);

	FakeEngine::ClearRecords();
	EXPECT(FakeEngine::PressInRow(Review, 0) && FakeEngine::Press(Review, TEXT("Apply")));
	EXPECT(Texture(Tile).MaxTextureSize == 64 && Texture(Brick).MaxTextureSize == 0);
	EXPECT(Count(FakeEngine::Log(), TEXT("[/Game/Art/T_Tile_D]")) == 1 && Count(FakeEngine::Log(), TEXT("Changed 1 of 1 asset")) == 1);
	EXPECT(FakeEngine::Rows(Review).IsEmpty() && !FakeEngine::Press(Review, TEXT("Apply")));

	FakeEngine::Restart();
	SWidget& Reversal = Preview(TEXT("Revert Last Run..."));
	EXPECT(Column(Reversal, TEXT("Asset")) == TArray<FString>{Tile} && !FakeEngine::Press(Reversal, TEXT("Save Plan...")));
	EXPECT(FakeEngine::Press(Reversal, TEXT("Apply")) && Texture(Tile).MaxTextureSize == 0);
}

SCENARIO(ATextureIsShownBeforeAndAfter, Editor)
{
	AddWeave();
	AddFlatTexture(Brick);
	SWidget& Review = Preview(ReduceTextures);
	EXPECT((Column(Review, TEXT("Asset")) == TArray<FString>{Weave, Brick}));
	FakeEngine::Advance(0.5);
	const int32 UndoResets = FakeEngine::UndoResets();

	const TArray<FakeEngine::FShownPicture> Pair = FakeEngine::ShownPictures(Review);
	EXPECT(Pair.Num() == 2 && Pair[0].Width == Pair[1].Width && Pair[0].Height == Pair[1].Height && Pair[0].Width >= 64);
	EXPECT(Pair[0].Bgra[0] == 20 && Pair[0].Bgra[1] == 120 && Pair[0].Bgra[2] >= 200 && Pair[0].Bgra[3] == 255);
	EXPECT(DetailOf(Pair[0]) == 2 && DetailOf(Pair[1]) == 0);

	EXPECT(FakeEngine::Press(Review, TEXT("Flip")));
	const TArray<FakeEngine::FShownPicture> Flipped = FakeEngine::ShownPictures(Review);
	EXPECT(Flipped[0].Bgra == Pair[1].Bgra && Flipped[1].Bgra == Pair[0].Bgra);

	const TArray<FakeEngine::FShownPicture> Flat = PicturesOfRow(Review, 1);
	EXPECT(Flat.Num() == 2 && Flat[0].Bgra[0] == 40 && Flat[0].Bgra[2] == 180 && Flat[0].Bgra == Flat[1].Bgra);
	EXPECT(FakeEngine::UndoResets() == UndoResets && Count(FakeEngine::Calls(), TEXT("Modify")) == 0);
}

SCENARIO(AMeshIsShownAtEachLod, Editor)
{
	const TCHAR* const Hill = TEXT("/Game/SM_Hill");
	AddGround(Hill);
	SyncSettings("Mesh", "+KeepPercents=50\n+KeepPercents=10");
	SWidget& Review = Preview(TEXT("Generate LODs..."), {Hill});
	EXPECT(FakeEngine::ColumnLabels(Review).Contains(FString(TEXT("Error"))));

	const TArray<FakeEngine::FShownPicture> Strip = PicturesOfRow(Review, 0);
	EXPECT(Strip.Num() == 3 && Strip[0].Bgra != Strip[1].Bgra && Strip[1].Bgra != Strip[2].Bgra);
	const TArray<FString> Texts = FakeEngine::Texts(Review);
	EXPECT(
		Count(Texts, TEXT("1,152 triangles")) >= 1 && Count(Texts, TEXT("screen size")) >= 2 && !FakeEngine::Press(Review, TEXT("Flip")));

	EXPECT(FakeEngine::Press(Review, TEXT("Apply")));
	const int32 Lightest = FakeEngine::BuiltTriangles(Mesh(Hill), 2);
	EXPECT(Count(Texts, FString::Printf(TEXT("%d triangles"), Lightest)) >= 1 && FakeEngine::ShownPictures(Review).IsEmpty());
}

SCENARIO(RowsAreSortedSearchedAndAddedUp, Editor)
{
	AddWeave();
	AddFlatTexture(Brick);
	AddFlatTexture(Tile);
	AddNoisyTexture(Noise);
	SWidget& Review = Preview(ReduceTextures);
	const auto Assets = [&Review]() { return Column(Review, TEXT("Asset")); };
	const auto Total = [&Review]()
	{ return *FakeEngine::Texts(Review).FindByPredicate([](const FString& Text) { return Has(Text, TEXT(" ticked.")); }); };

	for (const TCHAR* Heading : {TEXT("Loss"), TEXT("Saving")})
	{
		EXPECT(FakeEngine::Press(Review, Heading) && Assets().Last() == Weave);
		EXPECT(FakeEngine::Press(Review, Heading) && Assets()[0] == Weave);
	}

	EXPECT(Has(Total(), TEXT("3 of 3 changes")));
	const FString WeaveSaving = Column(Review, TEXT("Saving"))[0];
	EXPECT(!Has(Total(), WeaveSaving) && FakeEngine::Press(Review, TEXT("Untick Shown")) && !FakeEngine::Press(Review, TEXT("Apply")));
	FakeEngine::TypeInSearch(Review, TEXT("weave"));
	EXPECT(Assets() == TArray<FString>{Weave} && FakeEngine::Press(Review, TEXT("Tick Shown")));
	EXPECT(Has(Total(), TEXT("1 of 3 changes")) && Has(Total(), WeaveSaving));

	FakeEngine::TypeInSearch(Review, TEXT("noise"));
	EXPECT(Assets().IsEmpty() && FakeEngine::Press(Review, TEXT("Show Left Alone")));
	const TArray<FString> LeftAlone = FakeEngine::Rows(Review)[0];
	EXPECT(LeftAlone[0] == Noise && FakeEngine::ColorOfText(Review, Noise) == TEXT("Subdued") && !FakeEngine::PressInRow(Review, 0));
	EXPECT(LeftAlone.Num() == 3 && PicturesOfRow(Review, 0).IsEmpty() && Count(FakeEngine::Texts(Review), LeftAlone.Last()) == 2);

	EXPECT(
		FakeEngine::Press(Review, TEXT("Apply")) && Texture(Weave).MaxTextureSize > 0 && Count(FakeEngine::Calls(), TEXT("Saved ")) == 1);
}

SCENARIO(TheRowMenuWorksOnTheSelection, Editor)
{
	AddWeave();
	AddFlatTexture(Brick);
	AddFlatTexture(Tile);
	SWidget& Review = Preview(ReduceTextures);
	FakeEngine::SelectRows(Review, {1, 2});
	FakeEngine::Advance(0.5);
	const auto Choose = [&Review](const TCHAR* Entry)
	{
		FakeEngine::ClearRecords();
		EXPECT(FakeEngine::Press(*FakeEngine::OpenRowMenu(Review), Entry));
	};
	const auto WasCalled = [](const FString& Call)
	{ return PositionOf(Call + Brick) != INDEX_NONE && PositionOf(Call + Tile) != INDEX_NONE && PositionOf(Call + Weave) == INDEX_NONE; };

	Choose(TEXT("Browse to Asset"));
	EXPECT(WasCalled(TEXT("Browse ")) && Count(FakeEngine::Calls(), TEXT("Load ")) == 0);
	Choose(TEXT("Reference Viewer"));
	EXPECT(WasCalled(TEXT("ReferenceViewer ")));
	Choose(TEXT("Size Map"));
	EXPECT(WasCalled(TEXT("SizeMap ")));
	Choose(TEXT("Open"));
	EXPECT(WasCalled(TEXT("OpenEditor ")));
	Choose(TEXT("Untick"));
	EXPECT(Shows(Review, TEXT("1 of 3 changes")));
	Choose(TEXT("Tick"));
	EXPECT(Shows(Review, TEXT("3 of 3 changes")));

	Choose(TEXT("Never Change This"));
	EXPECT(Shows(Review, TEXT("1 of 3 changes")) && ReadSettings().find("/Game/Art/T_Tile_D") != std::string::npos);
	FakeEngine::Advance(2.0);
	EXPECT((GetDefault<UCookweightSettings>()->Exclude == TArray<FString>{Brick, Tile}));
	EXPECT(FakeEngine::Press(Review, TEXT("Tick Shown")) && FakeEngine::Press(Review, TEXT("Apply")));
	EXPECT(Texture(Weave).MaxTextureSize > 0 && Texture(Brick).MaxTextureSize == 0 && Texture(Tile).MaxTextureSize == 0);
}

SCENARIO(AReviewOutlastsItsTabAndItsOptions, Editor)
{
	AddFlatTexture(Brick);
	AddFlatTexture(Tile);
	EXPECT(!FakeEngine::RunMenuEntry(ToolsMenu, TEXT("Show Review")) && FakeEngine::PressInRow(Preview(ReduceTextures), 1));
	FakeEngine::CloseTab(ReviewId);
	FakeEngine::ClearRecords();
	EXPECT(FakeEngine::RunMenuEntry(ToolsMenu, TEXT("Show Review")));
	SWidget& Review = Tab(ReviewId);
	FakeEngine::OnModalWindow([](SWidget& Window) { EXPECT(FakeEngine::Press(Window, TEXT("Cancel"))); });
	EXPECT(FakeEngine::Press(Review, TEXT("Options...")) && Shows(Review, TEXT("1 of 2 changes")));
	EXPECT(Count(FakeEngine::Calls(), TEXT("Load /Game/Art/T_Tile_D")) == 0);

	FakeEngine::OnModalWindow([](SWidget& Window)
		{ EXPECT(FakeEngine::EditDetails(Window, TEXT("FloorSize"), TEXT("16")) && FakeEngine::Press(Window, TEXT("Preview"))); });
	EXPECT(FakeEngine::Press(Review, TEXT("Options...")) && Count(Column(Review, TEXT("After")), TEXT("capped at 16")) == 2);
}

SCENARIO(AnAssetEditedDuringTheReviewIsRefused, Editor)
{
	AddFlatTexture(Brick);
	AddFlatTexture(Tile);
	SWidget& Review = Preview(ReduceTextures);
	AddNoisyTexture(Tile);
	EXPECT(FakeEngine::Press(Review, TEXT("Apply")) && Texture(Brick).MaxTextureSize > 0 && Texture(Tile).MaxTextureSize == 0);
	EXPECT(Count(FakeEngine::Log(), TEXT("[/Game/Art/T_Tile_D]")) == 1 && Count(FakeEngine::Log(), TEXT("Changed 1 of 2")) == 1);
}

SCENARIO(ASavedPlanIsReviewedAndApplied, Editor)
{
	AddFlatTexture(Brick);
	AddFlatTexture(Tile);
	SWidget& Review = Preview(ReduceTextures);
	EXPECT(FakeEngine::PressInRow(Review, 0));
	FakeEngine::AnswerFileDialogs(UTF8_TO_TCHAR((ProjectFolder() / "changes.csv").c_str()));
	EXPECT(FakeEngine::Press(Review, TEXT("Export...")));
	const std::string Sheet = ReadFile(ProjectFolder() / "changes.csv");
	EXPECT(Sheet.find("T_Tile_D") != std::string::npos && Sheet.find("T_Brick_D") == std::string::npos);
	FakeEngine::AnswerFileDialogs(UTF8_TO_TCHAR((ProjectFolder() / "plan.json").c_str()));
	EXPECT(FakeEngine::Press(Review, TEXT("Save Plan...")));

	FakeEngine::Restart();
	SWidget& Plan = Preview(TEXT("Apply Plan..."));
	EXPECT(Column(Plan, TEXT("Asset")) == TArray<FString>{Tile} && PicturesOfRow(Plan, 0).Num() == 2);
	EXPECT(FakeEngine::Press(Plan, TEXT("Apply")) && Texture(Tile).MaxTextureSize > 0 && Texture(Brick).MaxTextureSize == 0);
}

SCENARIO(ALogLinkBrowsesToAnUnloadedAsset, Editor)
{
	AddFlatTexture(Brick);
	AddFlatTexture(Tile);
	SWidget& Review = Preview(ReduceTextures);
	EXPECT(FakeEngine::PressInRow(Review, 0) && FakeEngine::Press(Review, TEXT("Apply")) && !FakeEngine::IsLoaded(Tile));
	EXPECT(FakeEngine::ClickLogLink(0) && PositionOf(FString(TEXT("Browse ")) + Tile) != INDEX_NONE && !FakeEngine::IsLoaded(Tile));
}

SCENARIO(WithNothingToChangeTheReasonsAreShown, Editor)
{
	AddNoisyTexture(Noise);
	SWidget& Review = Preview(ReduceTextures);
	EXPECT(Column(Review, TEXT("Asset")) == TArray<FString>{Noise} && !FakeEngine::Press(Review, TEXT("Apply")));
	EXPECT(FakeEngine::RunMenuEntry(ToolsMenu, TEXT("Revert Last Run...")) && Count(FakeEngine::Log(), TEXT("no run to revert")) == 1);
}

SCENARIO(TheCancelButtonStopsARunAndResumeEndsIt, Editor)
{
	AddFlatTexture(Brick);
	AddFlatTexture(Tile);
	SWidget& Review = Preview(ReduceTextures);
	FakeEngine::OnCall([](const FString& Call) { FakeEngine::CancelAfterPolls(Has(Call, TEXT("Saved ")) ? 0 : INDEX_NONE); });
	EXPECT(FakeEngine::Press(Review, TEXT("Apply")) && Count(FakeEngine::Log(), TEXT("Cancelled. Changed 1 of 2")) == 1);
	FakeEngine::OnCall({});
	FakeEngine::CancelAfterPolls(INDEX_NONE);
	EXPECT(FakeEngine::Press(Preview(TEXT("Resume Last Run...")), TEXT("Apply")) && Count(FakeEngine::Calls(), TEXT("Saved ")) == 2);
}

SCENARIO(NothingIsChangedOrUnloadedWhileTheGamePlays, Editor)
{
	AddFlatTexture(Brick);
	SWidget& Review = Preview(ReduceTextures);
	GEditor->PlayWorld = GetMutableDefault<UWorld>();
	EXPECT(FakeEngine::RunMenuEntry(ToolsMenu, ReduceTextures) && FakeEngine::Press(Review, TEXT("Apply")));
	EXPECT(Count(FakeEngine::Calls(), TEXT("while the game is playing")) == 2 && FakeEngine::Rows(Review).Num() == 1);

	// A script does not pass the tab's guard.
	const FCookweightOutcome Outcome = UCookweightLibrary::ReduceTextures({Brick}, {}, true);
	EXPECT(Outcome.ExitCode == 4 && Has(Outcome.Json, TEXT("the game is playing")));
	EXPECT(Count(FakeEngine::Calls(), TEXT("Modify")) == 0 && FakeEngine::IsLoaded(Brick));

	GEditor->PlayWorld = nullptr;
	EXPECT(FakeEngine::Press(Review, TEXT("Apply")) && Count(FakeEngine::Calls(), TEXT("Modify")) == 1);
}
