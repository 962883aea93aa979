#include "Engine/Texture2D.h"
#include "Scenario.h"

using namespace Scenario;

static FString NameOfTile(int32 Number)
{
	return FString::Printf(TEXT("/Game/Tiles/T_Tile%d_D"), Number);
}

static void AddFiveTiles()
{
	for (int32 Number = 0; Number < 5; ++Number)
	{
		AddFlatTexture(NameOfTile(Number));
	}
	FakeEngine::SetRendering(true);
	FakeEngine::SetSourceControl(true);
}

SCENARIO(APreviewOfTexturesWaitsForNoBuild, Commandlet)
{
	AddFiveTiles();
	EXPECT(Run(TEXT("-Action=Textures")) == 0 && ResultHas("5 of 5 textures"));
	EXPECT(FakeEngine::BuildWaits() == 0 && FakeEngine::BuildStalls() == 0 && FakeEngine::CheckOutCalls() == 0);
}

SCENARIO(ABatchIsCheckedOutInOneCallAndItsBuildsRunTogether, Commandlet)
{
	AddFiveTiles();
	// One wait is for the builds that loading started, and one for those of the edits.
	EXPECT(Run(TEXT("-Action=Textures -Apply")) == 0 && ResultHas("Changed 5 of 5"));
	EXPECT(FakeEngine::CheckOutCalls() == 1 && FakeEngine::BuildWaits() == 2 && FakeEngine::BuildStalls() == 0);
	EXPECT(PositionOf(FString(TEXT("Modify ")) + NameOfTile(4)) < PositionOf(FString(TEXT("Save ")) + NameOfTile(0)));
	EXPECT(Run(TEXT("-Action=Revert -Apply")) == 0 && ResultHas("Reverted 5 of 5"));
	EXPECT(FakeEngine::CheckOutCalls() == 2 && FakeEngine::BuildWaits() == 4 && FakeEngine::BuildStalls() == 0);
}

SCENARIO(AnIgnoredFileIsChangedIfItIsWritable, Commandlet)
{
	AddFiveTiles();
	FakeEngine::IgnoreInSourceControl(NameOfTile(1));
	FakeEngine::IgnoreInSourceControl(NameOfTile(2));
	FakeEngine::SetReadOnly(NameOfTile(2), true);
	EXPECT(Run(TEXT("-Action=Textures -Apply")) == 4 && ResultHas("Changed 4 of 5") && ResultHas("read-only"));
	EXPECT(Texture(NameOfTile(1)).MaxTextureSize == 32 && Texture(NameOfTile(2)).MaxTextureSize == 0);
}

SCENARIO(ATextureThatIsBuiltAtAnotherSizeIsUndone, Commandlet)
{
	AddFiveTiles();
	const std::string Before = ReadPackage(NameOfTile(3));
	FakeEngine::ForceBuiltSize(NameOfTile(3), 16, 16);
	EXPECT(Run(TEXT("-Action=Textures -Apply")) == 4 && ResultHas("built it at 16x16 and the plan expected 32x32"));
	EXPECT(
		ReadPackage(NameOfTile(3)) == Before && Texture(NameOfTile(3)).MaxTextureSize == 0 && Texture(NameOfTile(4)).MaxTextureSize == 32);
}
