#include "Assets/CookweightMeshWriter.h"
#include "CookweightCompatibility.h"
#include "Engine/StaticMesh.h"
#include "Engine/Texture2D.h"
#include "Materials/Material.h"
#include "Materials/MaterialInstance.h"
#include "MeshDescription.h"
#include "Scenario.h"
#include "StaticMeshAttributes.h"

#include <cmath>

using namespace Scenario;

static const TCHAR* const Ground = TEXT("/Game/Land/SM_Ground");

static FString SlotsOf(const UStaticMesh& Asset, int32 Lod)
{
	FString Names;
	for (const FName& Slot : FakeEngine::BuiltSectionSlots(Asset, Lod))
	{
		Names += Slot.ToString();
	}
	return Names;
}

static void EditGround(TFunctionRef<void(UStaticMesh&)> Change)
{
	FakeEngine::EditAsset(Ground, [&Change](UObject& Asset) { Change(*Cast<UStaticMesh>(&Asset)); });
}

SCENARIO(EachLodGetsItsMaterialsSettingsAndScreenSize, Commandlet)
{
	AddGround(Ground, false,
		[](UStaticMesh& Asset)
		{
			Asset.GetSourceModel(0).BuildSettings.DistanceFieldResolutionScale = 0.5f;
			Asset.GetSourceModel(0).BuildSettings.bGenerateLightmapUVs = false;
		});
	const std::string Before = ReadPackage(Ground);
	EXPECT(Run(TEXT("-Action=Lods -KeepPercents=50,25,5 -Apply")) == 0);
	FakeEngine::Restart();
	UStaticMesh& Built = Mesh(Ground);
	EXPECT(Built.GetNumSourceModels() == 4 && FakeEngine::BuiltTriangles(Built, 0) == 1152);
	for (int32 Lod = 1; Lod < 4; ++Lod)
	{
		const FMeshDescription& Description = *Built.GetMeshDescription(Lod);
		EXPECT(SlotsOf(Built, Lod) == TEXT("SandMossRock") && Built.GetSourceModel(Lod).BuildSettings.DistanceFieldResolutionScale == 0.5f);
		EXPECT(FakeEngine::BuiltTriangles(Built, Lod) == Description.Triangles().Num());
		EXPECT(FakeEngine::BuiltTriangles(Built, Lod) < FakeEngine::BuiltTriangles(Built, Lod - 1));
		EXPECT(FakeEngine::BuiltScreenSize(Built, Lod) == Built.GetSourceModel(Lod).ScreenSize.Default);
		EXPECT(FakeEngine::BuiltScreenSize(Built, Lod) < FakeEngine::BuiltScreenSize(Built, Lod - 1));
		EXPECT(FStaticMeshConstAttributes(Description).GetVertexInstanceUVs().Get(FVertexInstanceID(0), 1).X > 1.9f);
	}
	const std::string Applied = ReadPackage(Ground);
	EXPECT(Run(TEXT("-Action=Lods -KeepPercents=50,25,5 -Apply")) == 0 && ReadPackage(Ground) == Applied);
	EXPECT(Run(TEXT("-Action=Revert -Apply")) == 0 && ReadPackage(Ground) == Before && Mesh(Ground).GetNumSourceModels() == 1);
}

SCENARIO(LodsThatLoseTheMiddleMaterialKeepTheOthers, Commandlet)
{
	AddGround(Ground, /*bHasSliver*/ true);
	EXPECT(Run(TEXT("-Action=Lods -KeepPercents=50,5 -Apply")) == 0);
	FakeEngine::Restart();
	EXPECT(SlotsOf(Mesh(Ground), 0) == TEXT("SandMossRock") && SlotsOf(Mesh(Ground), 2) == TEXT("SandRock"));
}

/** The simplifier keeps a triangle of each material that has any area, so these levels are made by hand. */
SCENARIO(OnlyTheLastLodLosesAMaterial, Commandlet)
{
	const float Positions[] = {0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 1, 0, 2, 2, 0};
	const uint32_t Indices[] = {0, 1, 2, 1, 3, 2, 1, 4, 3};
	const uint32_t Counting[] = {0, 1, 2, 3, 4};
	const uint32_t Outer[] = {0, 2};
	const cw_level Levels[] = {{1, 0.5f, {5, Positions, nullptr, nullptr, 0, nullptr, 3, Indices, Counting}, Counting, Counting, 3},
		{2, 0.2f, {4, Positions, nullptr, nullptr, 0, nullptr, 2, Indices, Counting}, Counting, Outer, 2}};
	const cw_mesh_change Change = {true, false, Levels, 2, {"None", false, 1, false, 1, true, false, 1, 1, UINT32_MAX}, false, true, 1};
	const char* const Marks[] = {"", ""};
	const cw_mesh_additions Additions = {sizeof(cw_mesh_additions), Marks, false, nullptr, 0};
	AddGround(Ground);
	EditGround([&](UStaticMesh& Asset) { EXPECT(CookweightMeshWriter::Write(Asset, Change, Additions).IsEmpty()); });
	EXPECT(SlotsOf(Mesh(Ground), 1) == TEXT("SandMossRock") && SlotsOf(Mesh(Ground), 2) == TEXT("SandRock"));
}

SCENARIO(MeshOptionsAreSetOnlyWhenAskedFor, Commandlet)
{
	AddGround(Ground, false,
		[](UStaticMesh& Asset)
		{
			Asset.bAllowCPUAccess = true;
			Asset.SetLightMapResolution(512);
		});
	EXPECT(Run(TEXT("-Action=Lods -Nanite=On -NaniteFallbackPercent=20 -RayTracing=Off -Apply")) == 0);
	FakeEngine::Restart();
	const FMeshNaniteSettings Nanite = CookweightCompatibility::GetNanite(Mesh(Ground));
	EXPECT(Nanite.bEnabled && Nanite.FallbackPercentTriangles == 0.2f && Nanite.KeepPercentTriangles == 1.0f);
	EXPECT(Mesh(Ground).bAllowCPUAccess && !Mesh(Ground).bSupportRayTracing && Mesh(Ground).GetNumSourceModels() == 1);
	EXPECT(Run(TEXT("-Action=Lods -Nanite=Off -LodGroup=SmallProp -Apply")) == 0);
	EXPECT(CookweightCompatibility::GetLodGroup(Mesh(Ground)) == FName(TEXT("SmallProp")) && Mesh(Ground).GetLightMapResolution() == 512);
}

SCENARIO(TheBaseIsReducedOnceAndComesBack, Commandlet)
{
	AddGround(Ground);
	const TCHAR* const Reduce = TEXT("-Action=Lods -LodChain=None -ReduceBasePercent=75 -ReplaceBaseSource -Apply");
	EXPECT(Run(Reduce) == 0);
	const int32 Triangles = Mesh(Ground).GetMeshDescription(0)->Triangles().Num();
	EXPECT(Triangles <= 288 && Triangles > 250 && SlotsOf(Mesh(Ground), 0) == TEXT("SandMossRock"));
	EXPECT(Mesh(Ground).GetSourceModel(0).ReductionSettings.MaxNumOfTriangles == MAX_uint32);
	EXPECT(Run(Reduce) == 0 && Mesh(Ground).GetMeshDescription(0)->Triangles().Num() == Triangles);
	EXPECT(Run(TEXT("-Action=Revert -Apply")) == 0 && FakeEngine::BuiltTriangles(Mesh(Ground), 0) == 1152);
}

SCENARIO(LodsStartFromTheNormalsThatTheBuildComputes, Commandlet)
{
	AddGround(Ground, false, [](UStaticMesh& Asset) { Asset.GetSourceModel(0).BuildSettings.bRecomputeNormals = true; });
	EXPECT(Run(TEXT("-Action=Lods -KeepPercents=50 -Apply")) == 0);
	const FMeshDescription& Level = *Mesh(Ground).GetMeshDescription(1);
	const FStaticMeshConstAttributes Attributes(Level);
	EXPECT(Level.VertexInstances().Num() > 0);
	for (const FVertexInstanceID Instance : Level.VertexInstances().GetElementIDs())
	{
		// The stored normals point straight up, but the ground's slope is 0.8 times its UV.
		const FVector2f Uv = Attributes.GetVertexInstanceUVs().Get(Instance, 0);
		const FVector3f Normal = Attributes.GetVertexInstanceNormals()[Instance];
		EXPECT(Normal.Z > 0.6f && std::hypot(Normal.X / Normal.Z + 0.8f * Uv.X, Normal.Y / Normal.Z + 0.8f * Uv.Y) < 0.1f);
	}
	EXPECT(!Mesh(Ground).GetSourceModel(1).BuildSettings.bRecomputeNormals);
}

SCENARIO(EveryLodKeepsTheLightmapLayoutThatTheBuildGivesLodZero, Commandlet)
{
	AddGround(Ground, false, [](UStaticMesh& Asset) { Asset.GetSourceModel(0).BuildSettings.DstLightmapIndex = 2; });
	EXPECT(Run(TEXT("-Action=Lods -KeepPercents=50,10 -Apply")) == 0 && ResultHas("\"each_placement\""));
	FakeEngine::Restart();
	UStaticMesh& Built = Mesh(Ground);
	EXPECT(Built.GetSourceModel(0).BuildSettings.bGenerateLightmapUVs);
	EXPECT(FStaticMeshConstAttributes(*Built.GetMeshDescription(0)).GetVertexInstanceUVs().GetNumChannels() == 2);
	for (int32 Lod = 1; Lod < 3; ++Lod)
	{
		const FMeshDescription& Level = *Built.GetMeshDescription(Lod);
		const auto UVs = FStaticMeshConstAttributes(Level).GetVertexInstanceUVs();
		EXPECT(!Built.GetSourceModel(Lod).BuildSettings.bGenerateLightmapUVs && UVs.GetNumChannels() == 3);
		for (const FVertexInstanceID Corner : Level.VertexInstances().GetElementIDs())
		{
			// The fake packs the first channel into the middle of the lightmap.
			EXPECT(std::abs(UVs.Get(Corner, 2).X - (0.25f + 0.5f * UVs.Get(Corner, 0).X)) < 0.002f);
		}
	}
}

SCENARIO(TheEngineReducesAtOurCountsAndClaimsNoError, Commandlet)
{
	AddGround(Ground, false, [](UStaticMesh& Asset) { CookweightCompatibility::SetAutomaticScreenSizes(Asset, false); });
	const TCHAR* const Reduce = TEXT("-Action=Lods -KeepPercents=50,25 -UseEngineReducer -ReplaceLods -Apply");
	EXPECT(Run(Reduce) == 0 && ResultHas("\"engine_lods\"") && !ResultHas("\"screen_size\"") && !ResultHas("\"each_placement\""));
	FakeEngine::Restart();
	UStaticMesh& Built = Mesh(Ground);
	EXPECT(Built.GetNumSourceModels() == 3 && Built.IsLODScreenSizeAutoComputed());
	EXPECT(!Built.IsMeshDescriptionValid(1) && std::abs(FakeEngine::BuiltTriangles(Built, 1) - 576) < 8);
	EXPECT(!Built.IsMeshDescriptionValid(2) && std::abs(FakeEngine::BuiltTriangles(Built, 2) - 288) < 8);
	const std::string Applied = ReadPackage(Ground);
	EXPECT(Run(Reduce) == 0 && ReadPackage(Ground) == Applied);
}

/** The ground comes back 30 cm higher. */
static void Reimport(UStaticMesh& Asset)
{
	FMeshDescription& Base = *Asset.GetMeshDescription(0);
	for (const FVertexID Vertex : Base.Vertices().GetElementIDs())
	{
		FStaticMeshAttributes(Base).GetVertexPositions()[Vertex].Z += 30.0f;
	}
	Asset.CommitMeshDescription(0);
}

static bool IsRaised(int32 Lod)
{
	const FMeshDescription& Level = *Mesh(Ground).GetMeshDescription(Lod);
	float Lowest = 1000.0f;
	for (const FVertexID Vertex : Level.Vertices().GetElementIDs())
	{
		Lowest = FMath::Min(Lowest, FStaticMeshConstAttributes(Level).GetVertexPositions()[Vertex].Z);
	}
	return Lowest > 20.0f;
}

SCENARIO(AfterAReimportOurLodsAreMadeAgainAndAHandMadeOneStays, Commandlet)
{
	AddGround(Ground);
	EXPECT(Run(TEXT("-Action=Lods -KeepPercents=50,25,10 -Apply")) == 0);
	EXPECT(Run(TEXT("-Action=Lods")) == 0 && !ResultHas("stale_lods"));
	EditGround(
		[](UStaticMesh& Asset)
		{
			Asset.GetSourceModel(2).SourceImportFilename = TEXT("D:/Art/Ground_LOD2.fbx");
			Reimport(Asset);
		});
	const float ScreenSize = Mesh(Ground).GetSourceModel(3).ScreenSize.Default;
	EXPECT(Run(TEXT("-Action=Lods -Apply")) == 0 && ResultHas("stale_lods"));
	FakeEngine::Restart();
	EXPECT(Mesh(Ground).GetNumSourceModels() == 4 && IsRaised(1) && !IsRaised(2) && IsRaised(3));
	EXPECT(Mesh(Ground).GetSourceModel(2).SourceImportFilename == TEXT("D:/Art/Ground_LOD2.fbx"));
	EXPECT(Mesh(Ground).GetSourceModel(3).ScreenSize.Default == ScreenSize);
	EXPECT(std::abs(FakeEngine::BuiltTriangles(Mesh(Ground), 3) - 115) < 8);
	const std::string Remade = ReadPackage(Ground);
	EXPECT(Run(TEXT("-Action=Lods -Apply")) == 0 && !ResultHas("stale_lods") && ReadPackage(Ground) == Remade);
}

SCENARIO(AReplacedBaseAndItsLodsAreFreshUntilAReimport, Commandlet)
{
	AddGround(Ground);
	const TCHAR* const Reduce = TEXT("-Action=Lods -KeepPercents=50 -ReduceBasePercent=50 -ReplaceBaseSource -Apply");
	EXPECT(Run(Reduce) == 0);
	const std::string Applied = ReadPackage(Ground);
	EXPECT(Run(Reduce) == 0 && !ResultHas("stale_lods") && ReadPackage(Ground) == Applied);
	EditGround(Reimport);
	EXPECT(Run(Reduce) == 0 && FakeEngine::BuiltTriangles(Mesh(Ground), 0) <= 288 && IsRaised(1));
}

SCENARIO(TheMarkOfTheFirstReleaseStillSaysThatTheBaseIsReduced, Commandlet)
{
	AddGround(Ground, false, [](UStaticMesh& Asset) { Asset.GetSourceModel(0).ReductionSettings.MaxNumOfTriangles = 4 * 1152; });
	const std::string Before = ReadPackage(Ground);
	EXPECT(Run(TEXT("-Action=Lods -LodChain=None -ReduceBasePercent=75 -ReplaceBaseSource -Apply")) == 0);
	EXPECT(ReadPackage(Ground) == Before);
}

SCENARIO(AMeshThatNamesALodByItsNumberGetsNoOthers, Commandlet)
{
	const TCHAR* const Wall = TEXT("/Game/Land/SM_Wall");
	AddGround(Ground, false, [](UStaticMesh& Asset) { FakeEngine::SetProperty(Asset, "MinLOD", TEXT("(Default=1)")); });
	AddGround(Wall, false, [](UStaticMesh& Asset) { FakeEngine::SetProperty(Asset, "LODForCollision", TEXT("2")); });
	EXPECT(Run(TEXT("-Action=Lods -Apply")) == 0 && ResultHas("Minimum LOD is 1") && ResultHas("LOD For Collision is 2"));
	EXPECT(Mesh(Ground).GetNumSourceModels() == 1 && Mesh(Wall).GetNumSourceModels() == 1);
}

static const TCHAR* const Master = TEXT("/Game/Land/M_Land");
static const TCHAR* const Sand = TEXT("/Game/Land/MI_Sand");

static void AddSandyGround()
{
	FakeEngine::AddMaterial(Master, {});
	FakeEngine::AddMaterialInstance(Sand, Master);
	AddGround(Ground, false,
		[](UStaticMesh& Asset)
		{ Asset.GetStaticMaterials()[1].MaterialInterface = Cast<UMaterialInterface>(FakeEngine::LoadAsset(Sand)); });
	FakeEngine::Restart();
}

static bool HasNanite()
{
	return CookweightCompatibility::GetNanite(Mesh(Ground)).bEnabled != 0;
}

static bool IsFlagged()
{
	return Cast<UMaterial>(FakeEngine::LoadAsset(Master))->GetUsageByFlag(MATUSAGE_Nanite);
}

SCENARIO(NaniteFlagsTheBaseMaterialFirstAndBothComeBack, Commandlet)
{
	AddSandyGround();
	EXPECT(Run(TEXT("-Action=Lods -Nanite=On -Apply")) == 0 && JournalHas("\"format\":3"));
	EXPECT(PositionOf(FString(TEXT("Saved ")) + Master) < PositionOf(FString(TEXT("Save ")) + Ground));
	FakeEngine::Restart();
	EXPECT(HasNanite() && IsFlagged());
	EXPECT(Run(TEXT("-Action=Revert -Apply")) == 0 && !HasNanite() && !IsFlagged());
}

SCENARIO(AMeshIsNotConvertedUnlessItsMaterialIsChanged, Commandlet)
{
	AddSandyGround();
	const std::string Before = ReadPackage(Ground);
	EXPECT(Run(TEXT("-Action=Lods -Nanite=On -Skip=/Game/Land/M_Land -Apply")) == 4 && ReadPackage(Ground) == Before);
	FakeEngine::SetReadOnly(Master, true);
	EXPECT(Run(TEXT("-Action=Lods -Nanite=On -Apply")) == 4 && ReadPackage(Ground) == Before);
	FakeEngine::SetReadOnly(Master, false);
	FakeEngine::FailSave(Master);
	EXPECT(Run(TEXT("-Action=Lods -Nanite=On -Apply")) == 4 && ReadPackage(Ground) == Before && !HasNanite());
}

SCENARIO(AMaterialKeepsItsFlagWhileItsMeshStaysNanite, Commandlet)
{
	AddSandyGround();
	EXPECT(Run(TEXT("-Action=Lods -Nanite=On -Apply")) == 0);
	EXPECT(Run(FString::Printf(TEXT("-Action=Revert -Skip=%s -Apply"), Ground)) == 0 && ResultHas("stays changed needs it"));
	FakeEngine::Restart();
	EXPECT(HasNanite() && IsFlagged());
	EXPECT(Run(TEXT("-Action=Revert -RunId=1 -Apply")) == 0 && !HasNanite() && !IsFlagged());
}

SCENARIO(NaniteIsRefusedForAMaterialThatBecameTranslucent, Commandlet)
{
	AddSandyGround();
	EXPECT(Run(TEXT("-Action=Lods -Nanite=On -Plan=Plan.json")) == 0);
	FakeEngine::EditAsset(Sand, [](UObject& Asset) { Cast<UMaterialInstance>(&Asset)->StandInBlendMode = BLEND_Translucent; });
	EXPECT(Run(TEXT("-Action=ApplyPlan -Plan=Plan.json -Apply")) == 4 && ResultHas("MI_Sand is translucent") && !HasNanite());
	EXPECT(Run(TEXT("-Action=Lods -Nanite=On -Apply")) == 0 && ResultHas("MI_Sand is translucent") && !HasNanite());
}

SCENARIO(AMeshWhoseMaterialMovesItIsLeftAlone, Commandlet)
{
	AddSandyGround();
	FakeEngine::EditAsset(Master, [](UObject& Asset) { Cast<UMaterial>(&Asset)->bStandInMovesVertices = true; });
	EXPECT(Run(TEXT("-Action=Lods -KeepPercents=50 -Apply")) == 0 && ResultHas("MI_Sand moves its vertices"));
	EXPECT(Mesh(Ground).GetNumSourceModels() == 1);
	EXPECT(Run(TEXT("-Action=Lods -KeepPercents=50 -ReduceAnyMesh -Apply")) == 0 && Mesh(Ground).GetNumSourceModels() == 2);
}

SCENARIO(APreviewReadsOnlyTheGeometryThatItUses, Commandlet)
{
	// The real package in front of the fake's gives the mesh its tags.
	AddRealMesh();
	const TCHAR* const Boulder = TEXT("/Game/SM_Boulder");
	AddGround(Boulder);
	const auto ReadsOf = [Boulder](const TCHAR* Switches)
	{
		FakeEngine::ClearRecords();
		EXPECT(Run(FString::Printf(TEXT("-Action=Lods -Path=%s %s"), Boulder, Switches)) == 0);
		return FakeEngine::DescriptionReads();
	};
	EXPECT(ReadsOf(TEXT("")) == 1);
	EXPECT(ReadsOf(TEXT("-MinTriangles=1000000")) == 0 && ReadsOf(TEXT("-Nanite=On")) == 0);
	EXPECT(ReadsOf(TEXT("-LodChain=None -RayTracing=Off -Apply")) == 0 && !Mesh(Boulder).bSupportRayTracing);
}
