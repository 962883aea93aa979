#include "CookweightLibrary.h"
#include "User.h"

using namespace Scenario;

SCENARIO(UnloadingKeepsTheUndoHistoryWhereTheEngineCan, Editor)
{
	AddFlatTexture(Brick);
	EXPECT(UCookweightLibrary::ReduceTextures({Brick}, {}, true).ExitCode == 0);
	EXPECT(FakeEngine::PeakLoadedPackages() > 0 && !FakeEngine::IsLoaded(Brick));
	EXPECT((FakeEngine::UndoResets() == 0) == (STANDIN_ENGINE_MINOR >= 5));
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
