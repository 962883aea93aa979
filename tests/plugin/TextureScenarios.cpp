#include "CookweightLibrary.h"
#include "Engine/Texture2D.h"
#include "Scenario.h"
#include "UObject/Package.h"

#include <fstream>

using namespace Scenario;

static const TCHAR* const Wall = TEXT("/Game/Props/T_Wall_D");
static const TCHAR* const Floor = TEXT("/Game/Props/T_Floor_D");
static const TCHAR* const Gravel = TEXT("/Game/Props/T_Gravel_D");

static void AddProps()
{
	AddFlatTexture(Wall);
	AddFlatTexture(Floor);
	AddNoisyTexture(Gravel);
}

SCENARIO(NothingChangesWithoutApply, Commandlet)
{
	AddProps();
	const std::string Before = ReadPackage(Wall);
	EXPECT(Run(TEXT("-Action=Textures -Plan=plan.json")) == 0 && ResultHas("2 of 3 textures can be changed"));
	EXPECT(Run(TEXT("-Action=ApplyPlan -Plan=plan.json")) == 0 && ResultHas("\"pending\""));
	EXPECT(ReadPackage(Wall) == Before && Count(FakeEngine::Calls(), TEXT("Modify")) == 0);
	EXPECT(!std::filesystem::exists(ProjectFolder() / "Saved/Cookweight/Runs"));
}

SCENARIO(ApplyThenApplyAgainThenRevertAfterARestart, Commandlet)
{
	AddProps();
	FakeEngine::SetSourceControl(true);
	FakeEngine::SetReadOnly(Wall, true);
	FakeEngine::OnCall([](const FString& Call) { EXPECT(Call != FString(TEXT("Modify ")) + Wall || JournalHas("T_Wall_D")); });
	EXPECT(Run(TEXT("-Action=Textures -Path=/Game/Props -Plan=plan.json -Apply")) == 0);
	const int32 CheckOut = PositionOf(FString(TEXT("CheckOut ")) + Wall);
	EXPECT(CheckOut != INDEX_NONE && CheckOut < PositionOf(FString(TEXT("Modify ")) + Wall));
	EXPECT(FakeEngine::LoadedPackages() == 0 && Count(FakeEngine::Calls(), TEXT("InitSourceControl")) == 1);

	FakeEngine::Restart();
	EXPECT(Texture(Wall).MaxTextureSize == 32 && Texture(Wall).Source.GetSizeX() == 128 && Texture(Gravel).MaxTextureSize == 0);
	const std::string Applied = ReadPackage(Wall);
	EXPECT(Run(TEXT("-Action=Textures -Apply")) == 0);
	EXPECT(Run(TEXT("-Action=ApplyPlan -Plan=plan.json -Apply")) == 0 && ResultHas("already_applied"));
	EXPECT(Run(TEXT("-Action=Revert")) == 0 && ReadPackage(Wall) == Applied);

	FakeEngine::EditAsset(Floor, [](UObject& Asset) { Cast<UTexture2D>(&Asset)->NeverStream = true; });
	EXPECT(Run(TEXT("-Action=Revert -Apply")) == 0 && ResultHas("edited since"));
	FakeEngine::Restart();
	EXPECT(Texture(Wall).MaxTextureSize == 0 && Texture(Floor).MaxTextureSize == 32);
	EXPECT(Run(TEXT("-Action=Revert -Apply")) == 0 && ResultHas("no run to revert"));
}

SCENARIO(CancelThenResumeIsOneRun, Commandlet)
{
	AddProps();
	FakeEngine::OnCall([](const FString& Call) { FakeEngine::RequestExit(Has(Call, TEXT("Saved "))); });
	EXPECT(Run(TEXT("-Action=Textures -Apply")) == 5 && Count(FakeEngine::Calls(), TEXT("Saved ")) == 1);
	FakeEngine::OnCall({});
	FakeEngine::RequestExit(false);
	FakeEngine::Restart();
	EXPECT(Run(TEXT("-Action=Resume -Apply")) == 0 && Count(FakeEngine::Calls(), TEXT("Saved ")) == 2);
	EXPECT(Run(TEXT("-Action=Resume -Apply")) == 0 && ResultHas("no interrupted run"));
	EXPECT(Run(TEXT("-Action=Revert -Apply")) == 0 && ResultHas("Reverted 2 of 2"));
}

SCENARIO(AFailedSaveLeavesNoTrace, Commandlet)
{
	AddProps();
	Texture(Floor);
	FakeEngine::FailSave(Floor);
	EXPECT(Run(TEXT("-Action=Textures -Apply")) == 4 && ResultHas("could not save"));
	EXPECT(Texture(Floor).MaxTextureSize == 0 && !Texture(Floor).GetPackage()->IsDirty() && Texture(Wall).MaxTextureSize == 32);
	FakeEngine::FailSave(Floor, false);
	EXPECT(Run(TEXT("-Action=Resume -Apply")) == 0 && Texture(Floor).MaxTextureSize == 32);
}

SCENARIO(ReadOnlyAndRefusedFilesAreNotTouched, Commandlet)
{
	AddProps();
	FakeEngine::SetReadOnly(Floor, true);
	EXPECT(Run(TEXT("-Action=Textures -Apply")) == 4 && ResultHas("read-only"));
	FakeEngine::SetSourceControl(true);
	FakeEngine::RefuseCheckOut(Floor);
	EXPECT(Run(TEXT("-Action=Textures -Apply")) == 4 && ResultHas("source control refused"));
	EXPECT(PositionOf(FString(TEXT("Modify ")) + Floor) == INDEX_NONE && Texture(Wall).MaxTextureSize == 32);
}

SCENARIO(AStalePlanAndUnsavedEditsAreRefused, Commandlet)
{
	AddProps();
	EXPECT(Run(TEXT("-Action=Textures -Plan=plan.json")) == 0);
	const auto Edit = [](UObject& Asset) { Cast<UTexture2D>(&Asset)->NeverStream = true; };
	FakeEngine::EditAsset(Wall, Edit);
	FakeEngine::EditAsset(Floor, Edit, /*bSave*/ false);
	EXPECT(Run(TEXT("-Action=ApplyPlan -Plan=plan.json -Apply")) == 4 && ResultHas("changed since the plan") && ResultHas("unsaved edits"));
	EXPECT(Count(FakeEngine::Calls(), TEXT("Modify")) == 0 && Texture(Floor).NeverStream && Texture(Floor).GetPackage()->IsDirty());
}

SCENARIO(ASourceResizeIsBackedUpAndKeepsItsSettings, Commandlet)
{
	AddFlatTexture(Wall,
		[](UTexture2D& Asset)
		{
			Asset.SRGB = false;
			Asset.CompressionSettings = TC_Masks;
		});
	const std::string Before = ReadPackage(Wall);
	const std::filesystem::path Backup = ProjectFolder() / "Saved/Cookweight/Runs/0001/Backup/Game/Props/T_Wall_D.uasset";
	FakeEngine::OnCall([&](const FString& Call) { EXPECT(!Has(Call, TEXT("Modify")) || ReadFile(Backup) == Before); });
	EXPECT(Run(TEXT("-Action=Textures -ResizeSource -Apply")) == 0);
	FakeEngine::OnCall({});
	FakeEngine::Restart();
	const UTexture2D& Small = Texture(Wall);
	EXPECT(Small.Source.GetSizeX() == 32 && Small.Source.GetFormat() == TSF_BGRA8 && !Small.SRGB && Small.CompressionSettings == TC_Masks);
	EXPECT(Run(TEXT("-Action=Revert -Apply")) == 0 && ReadPackage(Wall) == Before && Texture(Wall).Source.GetSizeX() == 128);
}

SCENARIO(ShardsCoverEverythingOnceInBoundedBatches, Commandlet)
{
	for (int32 Number = 0; Number < 12; ++Number)
	{
		AddFlatTexture(FString::Printf(TEXT("/Game/T_%d_D"), Number));
	}
	EXPECT(Run(TEXT("-Action=Textures -Shard=1/2 -BatchSize=2 -Apply")) == 0);
	const int32 First = Count(FakeEngine::Calls(), TEXT("Saved "));
	EXPECT(Run(TEXT("-Action=Textures -Shard=2/2 -BatchSize=2 -Apply")) == 0);
	EXPECT(First > 0 && First < 12 && Count(FakeEngine::Calls(), TEXT("Saved ")) == 12 && FakeEngine::PeakLoadedPackages() <= 2);
	EXPECT(std::filesystem::exists(ProjectFolder() / "Saved/Cookweight/Result-2-of-2.json"));
	EXPECT(Run(TEXT("-Action=Revert -Shard=1/2 -Apply")) == 0 && Count(FakeEngine::Calls(), TEXT("Saved ")) == 12 + First);
}

SCENARIO(EachEndingHasItsExitCodeAndAResult, Commandlet)
{
	AddRealMaps();
	EXPECT(Run(TEXT("-Action=Maps -Budget=1GB -Export=maps.csv")) == 0 && ResultHas("/Game/Harbour"));
	EXPECT(Run(TEXT("-Action=ApplyPlan -Plan=absent.json")) == 1 && ResultHas("absent.json"));
	EXPECT(Run(TEXT("-Action=Textures -Qualty=Safe")) == 2 && ResultHas("Did you mean Quality?"));
	EXPECT(Run(TEXT("-Action=Textures -Path=/Engine/EngineMaterials -Apply")) == 2 && Run(TEXT("")) == 2);
	EXPECT(Run(TEXT("-Action=Revert -Path=/Game/Props -Apply")) == 2);
	EXPECT(Run(TEXT("-Action=Check -GameBudget=1KB")) == 3 && ResultHas("\"violations\""));
	EXPECT(Run(TEXT("-Action=Textures -Path=/Game/Mistyped")) == 4);
}

SCENARIO(AFaultyLibraryGivesOneMessage, Commandlet)
{
	const char* const Faults[][2] = {{"Missing", "is missing"}, {"Damaged", "cannot be loaded"}, {"Mismatched", "another version"}};
	for (const auto& Fault : Faults)
	{
		UsePlugin(Fault[0]);
		EXPECT(Run(TEXT("-Action=Maps")) == 1 && FakeEngine::Log().Num() == 1 && Has(FakeEngine::Log()[0], UTF8_TO_TCHAR(Fault[1])));
	}
}

SCENARIO(ScriptsAndTheProjectsSettings, Editor)
{
	std::ofstream(ProjectFolder() / "Config/DefaultCookweight.ini")
		<< "[/Script/Cookweight.CookweightSettings]\n+Exclude=T_Floor*\n+Rules=(Include=\"Props\",Set=\"FloorSize=64\")\n";
	FakeEngine::Restart();
	AddProps();
	EXPECT(UCookweightLibrary::ReduceTextures({}, {}).ExitCode == 0 && Texture(Wall).MaxTextureSize == 0);
	const FCookweightOutcome Outcome = UCookweightLibrary::ReduceTextures({TEXT("/Game/Props")}, {}, true);
	EXPECT(Outcome.ExitCode == 0 && Has(Outcome.Json, TEXT("\"applied\"")));
	EXPECT(Texture(Wall).MaxTextureSize == 64 && Texture(Floor).MaxTextureSize == 0);
	EXPECT(FakeEngine::RunAutomationTests(TEXT("Cookweight.Settings")));
}

SCENARIO(TheAutomationTestsPass, Editor)
{
	EXPECT(FakeEngine::RunAutomationTests(TEXT("Cookweight")));
}

SCENARIO(APlanOfPropertiesIsAppliedAndRevertedAndSetsNoOthers, Commandlet)
{
	AddFlatTexture(Wall);
	EXPECT(Run(TEXT("-Action=Textures -Plan=plan.json")) == 0);
	const std::string Plan = ReadFile(ProjectFolder() / "plan.json");
	const std::string Fingerprint = Plan.substr(Plan.find("\"fingerprint\""), 81);
	const auto WritePlan = [&](const std::string& Name)
	{
		std::ofstream(ProjectFolder() / "plan.json")
			<< R"({"format": 2, "changes": [{"package": "/Game/Props/T_Wall_D", "kind": "properties", "bytes_saved": 1, "reason": "", )"
			<< Fingerprint << R"(, "before": {")" << Name << R"(": "0"}, "after": {")" << Name << R"(": "1"}}]})";
	};
	WritePlan("NeverStream");
	EXPECT(Run(TEXT("-Action=ApplyPlan -Plan=plan.json -Apply")) == 4 && ResultHas("does not change"));
	WritePlan("LODBias");
	EXPECT(Run(TEXT("-Action=ApplyPlan -Plan=plan.json -Apply")) == 0);
	FakeEngine::Restart();
	EXPECT(Texture(Wall).LODBias == 1);
	EXPECT(Run(TEXT("-Action=Revert -Apply")) == 0);
	FakeEngine::Restart();
	EXPECT(Texture(Wall).LODBias == 0);
}
