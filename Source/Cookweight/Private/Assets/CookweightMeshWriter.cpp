// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Assets/CookweightMeshWriter.h"

#include "Assets/CookweightPackages.h"
#include "CookweightCompatibility.h"
#include "Engine/StaticMesh.h"
#include "Engine/StaticMeshSourceData.h"
#include "Library/CookweightText.h"
#include "MeshDescription.h"
#include "StaticMeshAttributes.h"
#include "StaticMeshOperations.h"

namespace CookweightMeshWriter
{
/** How far apart two normals may be on a soft edge. */
static constexpr float NormalTolerance = 1.0e-4f;

/** A section of LOD 0 before the change. Every level's sections refer to these. */
struct FBaseSection
{
	FName SlotName;
	FMeshSectionInfo Info;
};

static TArray<FBaseSection> ReadBaseSections(UStaticMesh& Mesh, const FMeshDescription& Base)
{
	const auto SlotNames = FStaticMeshConstAttributes(Base).GetPolygonGroupMaterialSlotNames();
	TArray<FBaseSection> Sections;
	for (const FPolygonGroupID Group : Base.PolygonGroups().GetElementIDs())
	{
		Sections.Add(FBaseSection{SlotNames[Group], Mesh.GetSectionInfoMap().Get(0, Sections.Num())});
	}
	return Sections;
}

static TArray<FVertexInstanceID> AddVertices(FMeshDescription& Description, const cw_level& Level)
{
	const cw_geometry& Geometry = Level.geometry;
	FStaticMeshAttributes Attributes(Description);
	auto Positions = Attributes.GetVertexPositions();
	auto Normals = Attributes.GetVertexInstanceNormals();
	auto Colors = Attributes.GetVertexInstanceColors();
	auto UVs = Attributes.GetVertexInstanceUVs();
	UVs.SetNumChannels(FMath::Max(1, static_cast<int32>(Geometry.uv_channels)));

	TArray<FVertexID> Points;
	TArray<FVertexInstanceID> Instances;
	for (size_t Vertex = 0; Vertex < Geometry.vertex_count; ++Vertex)
	{
		const int32 Point = static_cast<int32>(Level.points[Vertex]);
		if (Point == Points.Num())
		{
			const float* Position = Geometry.positions + 3 * Vertex;
			Points.Add(Description.CreateVertex());
			Positions[Points[Point]] = FVector3f(Position[0], Position[1], Position[2]);
		}
		const FVertexInstanceID Instance = Description.CreateVertexInstance(Points[Point]);
		Instances.Add(Instance);
		if (Geometry.normals != nullptr)
		{
			const float* Normal = Geometry.normals + 3 * Vertex;
			Normals[Instance] = FVector3f(Normal[0], Normal[1], Normal[2]);
		}
		if (Geometry.colors != nullptr)
		{
			const float* Color = Geometry.colors + 4 * Vertex;
			Colors[Instance] = FVector4f(Color[0], Color[1], Color[2], Color[3]);
		}
		for (size_t Channel = 0; Channel < Geometry.uv_channels; ++Channel)
		{
			const float* UV = Geometry.uvs + 2 * (Channel * Geometry.vertex_count + Vertex);
			UVs.Set(Instance, static_cast<int32>(Channel), FVector2f(UV[0], UV[1]));
		}
	}
	return Instances;
}

static FMeshDescription MakeDescription(const cw_level& Level, const TArray<FBaseSection>& BaseSections)
{
	FMeshDescription Description;
	FStaticMeshAttributes Attributes(Description);
	Attributes.Register();
	const TArray<FVertexInstanceID> Instances = AddVertices(Description, Level);

	auto SlotNames = Attributes.GetPolygonGroupMaterialSlotNames();
	TArray<FPolygonGroupID> Groups;
	for (size_t Section = 0; Section < Level.section_count; ++Section)
	{
		const FPolygonGroupID Group = Description.CreatePolygonGroup();
		SlotNames[Group] = BaseSections[static_cast<int32>(Level.base_sections[Section])].SlotName;
		Groups.Add(Group);
	}
	for (size_t Triangle = 0; Triangle < Level.geometry.triangle_count; ++Triangle)
	{
		const uint32_t* Indices = Level.geometry.indices + 3 * Triangle;
		const FVertexInstanceID Corners[] = {Instances[static_cast<int32>(Indices[0])], Instances[static_cast<int32>(Indices[1])],
			Instances[static_cast<int32>(Indices[2])]};
		Description.CreateTriangle(
			Groups[static_cast<int32>(Level.geometry.sections[Triangle])], TArrayView<const FVertexInstanceID>(Corners, 3), nullptr);
	}
	FStaticMeshOperations::DetermineEdgeHardnessesFromVertexInstanceNormals(Description, NormalTolerance);
	return Description;
}

/** The build takes materials from this map, and a LOD with no entries would borrow LOD 0's by position. */
static void WriteSections(FMeshSectionInfoMap& Map, const cw_level& Level, const TArray<FBaseSection>& BaseSections)
{
	const int32 LodIndex = static_cast<int32>(Level.lod);
	for (int32 Section = 0; Section < BaseSections.Num(); ++Section)
	{
		if (static_cast<size_t>(Section) < Level.section_count)
		{
			Map.Set(LodIndex, Section, BaseSections[static_cast<int32>(Level.base_sections[Section])].Info);
		}
		else
		{
			Map.Remove(LodIndex, Section);
		}
	}
}

static void WriteLevel(UStaticMesh& Mesh, const cw_level& Level, const TArray<FBaseSection>& BaseSections)
{
	const int32 LodIndex = static_cast<int32>(Level.lod);
	if (LodIndex >= Mesh.GetNumSourceModels())
	{
		Mesh.SetNumSourceModels(LodIndex + 1);
	}
	FStaticMeshSourceModel& Model = Mesh.GetSourceModel(LodIndex);
	if (LodIndex > 0)
	{
		Model.BuildSettings = Mesh.GetSourceModel(0).BuildSettings;
		Model.BuildSettings.bRecomputeNormals = Level.geometry.normals == nullptr;
		Model.ScreenSize.Default = Level.screen_size;

		// Otherwise the engine's own reducer would run over it.
		Model.ReductionSettings.PercentTriangles = 1.0f;
		Model.ReductionSettings.PercentVertices = 1.0f;
		Model.ReductionSettings.MaxDeviation = 0.0f;
		Model.ReductionSettings.BaseLODModel = LodIndex;
	}
	Model.BuildSettings.bRecomputeTangents = true;

	Mesh.CreateMeshDescription(LodIndex, MakeDescription(Level, BaseSections));
	Mesh.CommitMeshDescription(LodIndex);
	WriteSections(Mesh.GetSectionInfoMap(), Level, BaseSections);
	WriteSections(Mesh.GetOriginalSectionInfoMap(), Level, BaseSections);
}

/** Its mark, and the lightmap layout that it came with. */
static void WriteAdditions(FStaticMeshSourceModel& Model, const char* Mark, bool bKeepsLightmapUVs)
{
	Model.SourceImportFilename = CookweightText::ToString(Mark);
	if (bKeepsLightmapUVs)
	{
		Model.BuildSettings.bGenerateLightmapUVs = false;
	}
}

/** They have no geometry of their own, so they follow LOD 0 and share its lightmaps. */
static void AddEngineLods(UStaticMesh& Mesh, TArrayView<const float> Shares)
{
	Mesh.SetNumSourceModels(Shares.Num() + 1);
	for (int32 LodIndex = 1; LodIndex <= Shares.Num(); ++LodIndex)
	{
		FStaticMeshSourceModel& Model = Mesh.GetSourceModel(LodIndex);
		Model.BuildSettings = Mesh.GetSourceModel(0).BuildSettings;
		Model.ReductionSettings.BaseLODModel = 0;
		Model.ReductionSettings.PercentTriangles = Shares[LodIndex - 1];
	}
	CookweightCompatibility::SetAutomaticScreenSizes(Mesh, true);
}

/** A group would also replace the light map's resolution, which nobody asked for. */
static void SetLodGroup(UStaticMesh& Mesh, FName Group)
{
	const int32 Resolution = Mesh.GetLightMapResolution();
	Mesh.SetLODGroup(Group, /*bRebuildImmediately*/ false);
	Mesh.SetLightMapResolution(Resolution);
}

static void WriteOptions(UStaticMesh& Mesh, const cw_mesh_change& Change)
{
	const cw_mesh_options& Options = Change.options;
	FMeshNaniteSettings Nanite = CookweightCompatibility::GetNanite(Mesh);
	Nanite.bEnabled = Options.nanite;
	Nanite.KeepPercentTriangles = Options.nanite_keep;
	if (Options.has_nanite_fallback)
	{
		Nanite.FallbackTarget = ENaniteFallbackTarget::PercentTriangles;
		Nanite.FallbackPercentTriangles = Options.nanite_fallback;
	}
	CookweightCompatibility::SetNanite(Mesh, Nanite);

	Mesh.bSupportRayTracing = Options.ray_tracing;
	Mesh.bAllowCPUAccess = Options.cpu_access;
	Mesh.GetSourceModel(0).ReductionSettings.PercentTriangles = Options.base_keep;
	Mesh.GetSourceModel(0).ReductionSettings.MaxNumOfTriangles = Options.base_max_triangles;
	for (int32 LodIndex = 0; Change.sets_distance_field_scale && LodIndex < Mesh.GetNumSourceModels(); ++LodIndex)
	{
		Mesh.GetSourceModel(LodIndex).BuildSettings.DistanceFieldResolutionScale = Options.distance_field_scale;
	}
	if (Change.sets_screen_sizes)
	{
		Mesh.GetSourceModel(0).ScreenSize.Default = Change.base_screen_size;
		CookweightCompatibility::SetAutomaticScreenSizes(Mesh, false);
	}
}

FString Write(UStaticMesh& Mesh, const cw_mesh_change& Change, const cw_mesh_additions& Additions)
{
	const bool bHasLevels = Change.level_count > 0;
	const FMeshDescription* Base = Mesh.GetNumSourceModels() > 0 && bHasLevels ? Mesh.GetMeshDescription(0) : nullptr;
	if (Mesh.GetNumSourceModels() == 0 || (bHasLevels && Base == nullptr))
	{
		return TEXT("it has no source geometry");
	}
	const TArray<FBaseSection> BaseSections = Base != nullptr ? ReadBaseSections(Mesh, *Base) : TArray<FBaseSection>();

	FCookweightPackages::BeginEdit(Mesh);
	if (Change.removes_lods)
	{
		Mesh.SetNumSourceModels(1);
	}
	// A group overwrites the number of LODs and their reduction settings, so it comes first.
	if (Change.sets_lod_group)
	{
		SetLodGroup(Mesh, FName(*CookweightText::ToString(Change.options.lod_group)));
	}
	for (size_t Position = 0; Position < Change.level_count; ++Position)
	{
		const cw_level& Level = Change.levels[Position];
		WriteLevel(Mesh, Level, BaseSections);
		WriteAdditions(Mesh.GetSourceModel(static_cast<int32>(Level.lod)), Additions.marks[Position], Additions.keeps_lightmap_uvs);
	}
	if (Additions.engine_lod_count > 0)
	{
		AddEngineLods(Mesh, TArrayView<const float>(Additions.engine_lods, static_cast<int32>(Additions.engine_lod_count)));
	}
	WriteOptions(Mesh, Change);
	FCookweightPackages::EndEdit(Mesh);
	return FString();
}
}
