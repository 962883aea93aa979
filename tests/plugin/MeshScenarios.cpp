#include "Assets/CookweightMeshWriter.h"
#include "CookweightCompatibility.h"
#include "Engine/StaticMesh.h"
#include "Engine/Texture2D.h"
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

SCENARIO(EachLodGetsItsMaterialsSettingsAndScreenSize, Commandlet)
{
	AddGround(Ground, false, [](UStaticMesh& Asset) { Asset.GetSourceModel(0).BuildSettings.DistanceFieldResolutionScale = 0.5f; });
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
	AddGround(Ground);
	FakeEngine::EditAsset(
		Ground, [&Change](UObject& Asset) { EXPECT(CookweightMeshWriter::Write(*Cast<UStaticMesh>(&Asset), Change).IsEmpty()); });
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
