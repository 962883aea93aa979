// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "CoreMinimal.h"
#include "Misc/AutomationTest.h"

#if WITH_DEV_AUTOMATION_TESTS

#include "Components/StaticMeshComponent.h"
#include "Editor.h"
#include "Engine/StaticMesh.h"
#include "Engine/StaticMeshActor.h"
#include "Engine/World.h"
#include "MeshDescription.h"
#include "StaticMeshAttributes.h"
#include "StaticMeshResources.h"
#include "Tests/CookweightScratchAsset.h"

namespace CookweightTests
{
static constexpr int32 LightmapChannel = 1;

/** Wavy ground in three bands, each with its own material. */
static FMeshDescription MakeGround(const TArray<FName>& SlotNames)
{
	constexpr int32 Side = 24;
	FMeshDescription Description;
	FStaticMeshAttributes Attributes(Description);
	Attributes.Register();
	TArray<FVertexInstanceID> Grid;
	for (int32 Index = 0; Index < (Side + 1) * (Side + 1); ++Index)
	{
		const int32 Row = Index / (Side + 1);
		const float X = static_cast<float>(Index % (Side + 1)) / Side;
		const float Y = static_cast<float>(Row) / Side;
		const FVertexID Vertex = Description.CreateVertex();
		Attributes.GetVertexPositions()[Vertex] = FVector3f(200.0f * X, 200.0f * Y, 80.0f * (X * X + Y * Y));
		const FVertexInstanceID Instance = Description.CreateVertexInstance(Vertex);
		Attributes.GetVertexInstanceNormals()[Instance] = FVector3f(0.0f, 0.0f, 1.0f);
		Attributes.GetVertexInstanceUVs().Set(Instance, 0, FVector2f(X, Y));
		Grid.Add(Instance);
	}
	TArray<FPolygonGroupID> Groups;
	for (const FName& SlotName : SlotNames)
	{
		const FPolygonGroupID Group = Description.CreatePolygonGroup();
		Attributes.GetPolygonGroupMaterialSlotNames()[Group] = SlotName;
		Groups.Add(Group);
	}
	for (int32 Cell = 0; Cell < Side * Side; ++Cell)
	{
		const int32 First = Cell + Cell / Side;
		const FVertexInstanceID Corners[] = {
			Grid[First], Grid[First + Side + 1], Grid[First + 1], Grid[First + 1], Grid[First + Side + 1], Grid[First + Side + 2]};
		const FPolygonGroupID Group = Groups[Cell * Groups.Num() / (Side * Side)];
		Description.CreateTriangle(Group, TArrayView<const FVertexInstanceID>(Corners, 3), nullptr);
		Description.CreateTriangle(Group, TArrayView<const FVertexInstanceID>(Corners + 3, 3), nullptr);
	}
	return Description;
}

static TArray<FName> GetSlotNames()
{
	return {FName(TEXT("Sand")), FName(TEXT("Grass")), FName(TEXT("Rock"))};
}

/** With a lightmap channel that the engine lays out. */
static bool SaveGround(FAutomationTestBase& Test, const FScratchAsset& Scratch)
{
	UStaticMesh& Created = Scratch.Create<UStaticMesh>();
	FCookweightPackages::BeginEdit(Created);
	for (const FName& SlotName : GetSlotNames())
	{
		Created.GetStaticMaterials().Add(FStaticMaterial(nullptr, SlotName, SlotName));
	}
	Created.SetNumSourceModels(1);
	FMeshBuildSettings& Build = Created.GetSourceModel(0).BuildSettings;
	Build.bGenerateLightmapUVs = true;
	Build.SrcLightmapIndex = 0;
	Build.DstLightmapIndex = LightmapChannel;
	Created.SetLightMapCoordinateIndex(LightmapChannel);
	Created.CreateMeshDescription(0, MakeGround(GetSlotNames()));
	Created.CommitMeshDescription(0);
	return Test.TestTrue(TEXT("It is saved"), Scratch.Save(Created));
}

static bool Change(FAutomationTestBase& Test, const FScratchAsset& Scratch, const TCHAR* Setting, const TCHAR* Value)
{
	TMap<FString, FString> Options;
	Options.Add(Setting, Value);
	return Succeeded(Test, UCookweightLibrary::GenerateLods(Scratch.AsPaths(), Options, /*bApply*/ true));
}

static int32 CountBuiltLods(UStaticMesh* Mesh)
{
	return Mesh != nullptr && Mesh->GetRenderData() != nullptr ? Mesh->GetRenderData()->LODResources.Num() : 0;
}

static bool HasBuiltNanite(UStaticMesh* Mesh)
{
	return CountBuiltLods(Mesh) > 0 && Mesh->GetRenderData()->HasValidNaniteData();
}

/** How far any vertex's lightmap UV is from that of the nearest vertex in LOD 0. */
static float MeasureLightmapDrift(const FStaticMeshVertexBuffers& Base, const FStaticMeshVertexBuffers& Level)
{
	float Worst = 0.0f;
	for (uint32 Vertex = 0; Vertex < Level.PositionVertexBuffer.GetNumVertices(); ++Vertex)
	{
		const auto GetDistance = [&](uint32 Other)
		{
			const FVector3f& From = Level.PositionVertexBuffer.VertexPosition(Vertex);
			const FVector3f& To = Base.PositionVertexBuffer.VertexPosition(Other);
			return FMath::Abs(From.X - To.X) + FMath::Abs(From.Y - To.Y);
		};
		uint32 Nearest = 0;
		for (uint32 Other = 1; Other < Base.PositionVertexBuffer.GetNumVertices(); ++Other)
		{
			Nearest = GetDistance(Other) < GetDistance(Nearest) ? Other : Nearest;
		}
		const FVector2f Ours = Level.StaticMeshVertexBuffer.GetVertexUV(Vertex, LightmapChannel);
		const FVector2f Original = Base.StaticMeshVertexBuffer.GetVertexUV(Nearest, LightmapChannel);
		Worst = FMath::Max(Worst, FMath::Max(FMath::Abs(Ours.X - Original.X), FMath::Abs(Ours.Y - Original.Y)));
	}
	return Worst;
}
}

IMPLEMENT_SIMPLE_AUTOMATION_TEST(
	FCookweightLodsTest, "Cookweight.Meshes.Lods", EAutomationTestFlags::EditorContext | EAutomationTestFlags::EngineFilter)

/** What the engine builds from our LODs has fewer triangles, each material, and LOD 0's lightmap layout. */
bool FCookweightLodsTest::RunTest(const FString& /*Parameters*/)
{
	const CookweightTests::FScratchAsset Scratch(TEXT("SM_Lods"));
	if (!CookweightTests::SaveGround(*this, Scratch) || !CookweightTests::Change(*this, Scratch, TEXT("KeepPercents"), TEXT("(50,10)")))
	{
		return false;
	}
	UStaticMesh* Mesh = Scratch.Load<UStaticMesh>();
	if (!TestEqual(TEXT("The built LODs"), CookweightTests::CountBuiltLods(Mesh), 3))
	{
		return false;
	}
	const FStaticMeshRenderData& Built = *Mesh->GetRenderData();
	for (int32 Lod = 1; Lod < 3; ++Lod)
	{
		const FStaticMeshLODResources& Level = Built.LODResources[Lod];
		TestTrue(TEXT("A LOD is lighter than the last"), Level.GetNumTriangles() < Built.LODResources[Lod - 1].GetNumTriangles());
		TestEqual(TEXT("A LOD's sections"), Level.Sections.Num(), 3);
		for (int32 Section = 0; Section < Level.Sections.Num(); ++Section)
		{
			TestEqual(TEXT("A section's material"), Level.Sections[Section].MaterialIndex, Section);
		}
		if (TestTrue(TEXT("A LOD has a lightmap channel"), Level.VertexBuffers.StaticMeshVertexBuffer.GetNumTexCoords() > 1))
		{
			// The ground has 24 cells a side, and a vertex may have moved by half of one.
			const float Drift = CookweightTests::MeasureLightmapDrift(Built.LODResources[0].VertexBuffers, Level.VertexBuffers);
			TestTrue(*FString::Printf(TEXT("A LOD keeps LOD 0's lightmap layout (it is off by %.3f)"), Drift), Drift < 0.04f);
		}
	}
	return CookweightTests::Revert(*this)
		&& TestEqual(TEXT("The built LODs once reverted"), CookweightTests::CountBuiltLods(Scratch.Load<UStaticMesh>()), 1);
}

IMPLEMENT_SIMPLE_AUTOMATION_TEST(
	FCookweightNaniteTest, "Cookweight.Meshes.Nanite", EAutomationTestFlags::EditorContext | EAutomationTestFlags::EngineFilter)

/** Turning Nanite on builds its data, and a revert takes that away. */
bool FCookweightNaniteTest::RunTest(const FString& /*Parameters*/)
{
	const CookweightTests::FScratchAsset Scratch(TEXT("SM_Nanite"));
	return CookweightTests::SaveGround(*this, Scratch) && CookweightTests::Change(*this, Scratch, TEXT("Nanite"), TEXT("On"))
		&& TestTrue(TEXT("It has Nanite data"), CookweightTests::HasBuiltNanite(Scratch.Load<UStaticMesh>()))
		&& CookweightTests::Revert(*this)
		&& TestFalse(TEXT("It has Nanite data once reverted"), CookweightTests::HasBuiltNanite(Scratch.Load<UStaticMesh>()));
}

IMPLEMENT_SIMPLE_AUTOMATION_TEST(
	FCookweightPlacedMeshTest, "Cookweight.Meshes.Placed", EAutomationTestFlags::EditorContext | EAutomationTestFlags::EngineFilter)

/** A mesh that stands in the open level can be changed and restored, and its actor follows. */
bool FCookweightPlacedMeshTest::RunTest(const FString& /*Parameters*/)
{
	const CookweightTests::FScratchAsset Scratch(TEXT("SM_Placed"));
	UWorld* World = GEditor->GetEditorWorldContext().World();
	if (!TestTrue(TEXT("A level is open"), World != nullptr) || !CookweightTests::SaveGround(*this, Scratch))
	{
		return false;
	}
	FActorSpawnParameters Parameters;
	Parameters.ObjectFlags |= RF_Transient;
	AStaticMeshActor* Actor = World->SpawnActor<AStaticMeshActor>(Parameters);
	if (!TestTrue(TEXT("An actor is placed"), Actor != nullptr))
	{
		return false;
	}
	Actor->GetStaticMeshComponent()->SetStaticMesh(Scratch.Find<UStaticMesh>());
	const auto Shows = [&](const TCHAR* What, int32 Lods)
	{
		UStaticMesh* Mesh = Scratch.Find<UStaticMesh>();
		const UStaticMeshComponent* Component = Actor->GetStaticMeshComponent();
		return TestTrue(
			What, Component->IsRegistered() && Component->GetStaticMesh() == Mesh && CookweightTests::CountBuiltLods(Mesh) == Lods);
	};
	const bool bPassed = CookweightTests::Change(*this, Scratch, TEXT("KeepPercents"), TEXT("(50)"))
		&& Shows(TEXT("The actor shows the mesh with its LOD"), 2) && CookweightTests::Revert(*this)
		&& Shows(TEXT("The actor shows the restored mesh"), 1);
	Actor->GetStaticMeshComponent()->SetStaticMesh(nullptr);
	World->DestroyActor(Actor);
	return bPassed;
}

#endif
