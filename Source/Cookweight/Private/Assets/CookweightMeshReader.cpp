// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Assets/CookweightMeshReader.h"

#include "CookweightCompatibility.h"
#include "CookweightProperties.h"
#include "Engine/StaticMesh.h"
#include "Engine/StaticMeshSourceData.h"
#include "Library/CookweightText.h"
#include "Materials/Material.h"
#include "Materials/MaterialInterface.h"
#include "MeshDescription.h"
#include "MeshUtilitiesCommon.h"
#include "OverlappingCorners.h"
#include "StaticMeshAttributes.h"
#include "StaticMeshOperations.h"
#include "UObject/Package.h"

static_assert(sizeof(FVector2f) == 2 * sizeof(float) && sizeof(FVector3f) == 3 * sizeof(float) && sizeof(FVector4f) == 4 * sizeof(float),
	"The library reads these as packed floats");

/** The steps of the engine's build that give LOD 0 what its source lacks. */
namespace CookweightMeshBuild
{
static constexpr int32 MaxUVChannels = 8;
/** How near two corners are in one place, in centimetres, for a build that removes degenerate triangles. */
static constexpr float SamePlace = 0.00002f;

static void ComputeNormals(FMeshDescription& Description, const FMeshBuildSettings& Settings)
{
	const EComputeNTBsFlags Weighting = Settings.bComputeWeightedNormals ? EComputeNTBsFlags::WeightedNTBs : EComputeNTBsFlags::None;
	FStaticMeshOperations::ComputeTriangleTangentsAndNormals(Description, 0.0f, nullptr);
	FStaticMeshOperations::ComputeTangentsAndNormals(
		Description, EComputeNTBsFlags::BlendOverlappingNormals | EComputeNTBsFlags::Normals | Weighting);
}

/** A mesh keeps the version of the packer that it was first built with. */
static ELightmapUVVersion GetPackerVersion(const UStaticMesh& Mesh)
{
	const FProperty* Version = CookweightProperties::Find(Mesh, TEXT("LightmapUVVersion"));
	return Version != nullptr ? static_cast<ELightmapUVVersion>(FCString::Atoi(*CookweightProperties::Get(Mesh, *Version)))
							  : ELightmapUVVersion::Latest;
}

static void LayOutLightmap(FMeshDescription& Description, const FMeshBuildSettings& Settings, ELightmapUVVersion Version)
{
	auto UVs = FStaticMeshAttributes(Description).GetVertexInstanceUVs();
	const int32 Channels = UVs.GetNumChannels();
	const int32 Source = Settings.SrcLightmapIndex >= 0 && Settings.SrcLightmapIndex < Channels ? Settings.SrcLightmapIndex : 0;
	int32 Target = FMath::Max(0, FMath::Min(Settings.DstLightmapIndex, MaxUVChannels - 1));
	if (Target >= Channels)
	{
		// The layout then goes into the first new channel.
		UVs.SetNumChannels(Target + 1);
		Target = Channels;
	}
	FOverlappingCorners Corners;
	FStaticMeshOperations::FindOverlappingCorners(Corners, Description, Settings.bRemoveDegenerates ? SamePlace : 0.0f);
	// If the charts do not fit, LOD 0's own build has no layout either.
	FStaticMeshOperations::CreateLightMapUVLayout(Description, Source, Target, Settings.MinLightmapResolution, Version, Corners);
}

static FMeshDescription AsBuilt(const UStaticMesh& Mesh, const FMeshDescription& Base)
{
	const FMeshBuildSettings& Settings = Mesh.GetSourceModel(0).BuildSettings;
	FMeshDescription Built = Base;
	if (Settings.bRecomputeNormals)
	{
		ComputeNormals(Built, Settings);
	}
	if (Settings.bGenerateLightmapUVs)
	{
		LayOutLightmap(Built, Settings, GetPackerVersion(Mesh));
	}
	return Built;
}
}

FString FCookweightMeshReader::Describe(
	UStaticMesh& Mesh, cw_mesh_part Part, FCookweightStrings& Strings, cw_mesh_description& OutDescription)
{
	const bool bWantsGeometry = Part == CW_MESH_PART_STORED || Part == CW_MESH_PART_BUILT;
	const bool bHasSource = Mesh.GetNumSourceModels() > 0 && Mesh.IsMeshDescriptionValid(0);
	const FMeshDescription* Base = bHasSource && bWantsGeometry ? Mesh.GetMeshDescription(0) : nullptr;
	if (!bHasSource || (bWantsGeometry && Base == nullptr))
	{
		return TEXT("it has no source geometry");
	}
	cw_mesh& OutMesh = OutDescription.mesh;
	if (Base != nullptr)
	{
		OutMesh.geometry = Part == CW_MESH_PART_BUILT ? ReadGeometry(CookweightMeshBuild::AsBuilt(Mesh, *Base)) : ReadGeometry(*Base);
	}
	OutMesh.options = ReadOptions(Mesh, Strings);

	const FMeshBuildSettings& Settings = Mesh.GetSourceModel(0).BuildSettings;
	OutMesh.build_scale[0] = static_cast<float>(Settings.BuildScale3D.X);
	OutMesh.build_scale[1] = static_cast<float>(Settings.BuildScale3D.Y);
	OutMesh.build_scale[2] = static_cast<float>(Settings.BuildScale3D.Z);
	OutDescription.generates_lightmap_uvs = Settings.bGenerateLightmapUVs != 0;
	OutDescription.lightmap_settings[0] = static_cast<uint32_t>(FMath::Max(0, Settings.SrcLightmapIndex));
	OutDescription.lightmap_settings[1] = static_cast<uint32_t>(FMath::Max(0, Settings.DstLightmapIndex));
	OutDescription.lightmap_settings[2] = static_cast<uint32_t>(FMath::Max(0, Settings.MinLightmapResolution));

	ReadLods(Mesh, Part == CW_MESH_PART_LOD_TRIANGLES, Strings);
	OutMesh.lods = Lods.GetData();
	OutMesh.lod_count = static_cast<size_t>(Lods.Num());
	OutDescription.lod_details = LodDetails.GetData();
	OutDescription.lod_detail_count = static_cast<size_t>(LodDetails.Num());

	ReadMaterials(Mesh, Strings);
	OutDescription.materials = Materials.GetData();
	OutDescription.material_count = static_cast<size_t>(Materials.Num());
	return FString();
}

void FCookweightMeshReader::ReadLods(UStaticMesh& Mesh, bool bCountsTriangles, FCookweightStrings& Strings)
{
	for (int32 LodIndex = 0; LodIndex < Mesh.GetNumSourceModels(); ++LodIndex)
	{
		const FStaticMeshSourceModel& Model = Mesh.GetSourceModel(LodIndex);
		LodDetails.Add(cw_lod_details{Strings.Keep(Model.SourceImportFilename), Model.ReductionSettings.PercentTriangles});
		if (LodIndex > 0)
		{
			const FMeshDescription* Description = bCountsTriangles ? Mesh.GetMeshDescription(LodIndex) : nullptr;
			cw_lod Lod = {};
			Lod.has_source = Mesh.IsMeshDescriptionValid(LodIndex);
			Lod.triangles = Description != nullptr ? static_cast<uint32_t>(Description->Triangles().Num()) : 0;
			Lod.screen_size = Model.ScreenSize.Default;
			Lods.Add(Lod);
		}
	}
}

void FCookweightMeshReader::ReadMaterials(const UStaticMesh& Mesh, FCookweightStrings& Strings)
{
	for (const FStaticMaterial& Slot : Mesh.GetStaticMaterials())
	{
		UMaterialInterface* Material = Slot.MaterialInterface;
		const UMaterial* Base = Material != nullptr ? Material->GetMaterial() : nullptr;
		if (Base != nullptr)
		{
			Materials.Add(cw_material{Strings.Keep(Material->GetPackage()->GetName()), Strings.Keep(Base->GetPackage()->GetName()),
				static_cast<uint32_t>(Material->GetBlendMode()), Base->HasVertexPositionOffsetConnected()});
		}
	}
}

cw_mesh_options FCookweightMeshReader::ReadOptions(UStaticMesh& Mesh, FCookweightStrings& Strings)
{
	const FMeshNaniteSettings Nanite = CookweightCompatibility::GetNanite(Mesh);
	const FStaticMeshSourceModel& Base = Mesh.GetSourceModel(0);

	cw_mesh_options Options = {};
	Options.lod_group = Strings.Keep(CookweightCompatibility::GetLodGroup(Mesh).ToString());
	Options.nanite = Nanite.bEnabled != 0;
	Options.nanite_keep = Nanite.KeepPercentTriangles;
	Options.has_nanite_fallback = Nanite.FallbackTarget == ENaniteFallbackTarget::PercentTriangles;
	Options.nanite_fallback = Nanite.FallbackPercentTriangles;
	Options.ray_tracing = Mesh.bSupportRayTracing != 0;
	Options.cpu_access = Mesh.bAllowCPUAccess != 0;
	Options.distance_field_scale = Base.BuildSettings.DistanceFieldResolutionScale;
	Options.base_keep = Base.ReductionSettings.PercentTriangles;
	Options.base_max_triangles = Base.ReductionSettings.MaxNumOfTriangles;
	return Options;
}

cw_geometry FCookweightMeshReader::ReadGeometry(const FMeshDescription& Description)
{
	TMap<int32, uint32> SectionOfGroup;
	for (const FPolygonGroupID Group : Description.PolygonGroups().GetElementIDs())
	{
		const uint32 Section = static_cast<uint32>(SectionOfGroup.Num());
		SectionOfGroup.Add(Group.GetValue(), Section);
	}

	TArray<FVertexInstanceID> Corners;
	for (const FTriangleID Triangle : Description.Triangles().GetElementIDs())
	{
		Sections.Add(SectionOfGroup.FindRef(Description.GetTrianglePolygonGroup(Triangle).GetValue()));
		for (const FVertexInstanceID Corner : Description.GetTriangleVertexInstances(Triangle))
		{
			Indices.Add(static_cast<uint32>(Corners.Num()));
			Corners.Add(Corner);
		}
	}

	const FStaticMeshConstAttributes Attributes(Description);
	const auto SourcePositions = Attributes.GetVertexPositions();
	const auto SourceNormals = Attributes.GetVertexInstanceNormals();
	const auto SourceColors = Attributes.GetVertexInstanceColors();
	const auto SourceUVs = Attributes.GetVertexInstanceUVs();
	for (const FVertexInstanceID Corner : Corners)
	{
		Positions.Add(SourcePositions[Description.GetVertexInstanceVertex(Corner)]);
		Normals.Add(SourceNormals[Corner]);
		Colors.Add(SourceColors[Corner]);
	}
	for (int32 Channel = 0; Channel < SourceUVs.GetNumChannels(); ++Channel)
	{
		for (const FVertexInstanceID Corner : Corners)
		{
			UVs.Add(SourceUVs.Get(Corner, Channel));
		}
	}

	cw_geometry Geometry = {};
	Geometry.vertex_count = static_cast<size_t>(Corners.Num());
	Geometry.positions = reinterpret_cast<const float*>(Positions.GetData());
	Geometry.normals = reinterpret_cast<const float*>(Normals.GetData());
	Geometry.colors = reinterpret_cast<const float*>(Colors.GetData());
	Geometry.uv_channels = static_cast<size_t>(SourceUVs.GetNumChannels());
	Geometry.uvs = reinterpret_cast<const float*>(UVs.GetData());
	Geometry.triangle_count = static_cast<size_t>(Sections.Num());
	Geometry.indices = Indices.GetData();
	Geometry.sections = Sections.GetData();
	return Geometry;
}
