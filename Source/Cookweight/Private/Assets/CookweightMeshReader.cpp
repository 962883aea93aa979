// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Assets/CookweightMeshReader.h"

#include "CookweightCompatibility.h"
#include "Engine/StaticMesh.h"
#include "Engine/StaticMeshSourceData.h"
#include "Library/CookweightText.h"
#include "MeshDescription.h"
#include "StaticMeshAttributes.h"
#include "StaticMeshOperations.h"

static_assert(sizeof(FVector2f) == 2 * sizeof(float) && sizeof(FVector3f) == 3 * sizeof(float) && sizeof(FVector4f) == 4 * sizeof(float),
	"The library reads these as packed floats");

FString FCookweightMeshReader::Read(UStaticMesh& Mesh, FCookweightStrings& Strings, cw_mesh& OutMesh)
{
	const FMeshDescription* Base = Mesh.GetNumSourceModels() > 0 ? Mesh.GetMeshDescription(0) : nullptr;
	if (Base == nullptr)
	{
		return TEXT("it has no source geometry");
	}
	const FMeshBuildSettings& Settings = Mesh.GetSourceModel(0).BuildSettings;
	if (Settings.bRecomputeNormals)
	{
		// The build ignores such a mesh's stored normals, so the LODs start from those that it would compute.
		FMeshDescription Shaded = *Base;
		const EComputeNTBsFlags Weighting = Settings.bComputeWeightedNormals ? EComputeNTBsFlags::WeightedNTBs : EComputeNTBsFlags::None;
		FStaticMeshOperations::ComputeTriangleTangentsAndNormals(Shaded, 0.0f, nullptr);
		FStaticMeshOperations::ComputeTangentsAndNormals(
			Shaded, EComputeNTBsFlags::BlendOverlappingNormals | EComputeNTBsFlags::Normals | Weighting);
		OutMesh.geometry = ReadGeometry(Shaded);
	}
	else
	{
		OutMesh.geometry = ReadGeometry(*Base);
	}
	OutMesh.options = ReadOptions(Mesh, Strings);

	const FVector Scale = Mesh.GetSourceModel(0).BuildSettings.BuildScale3D;
	OutMesh.build_scale[0] = static_cast<float>(Scale.X);
	OutMesh.build_scale[1] = static_cast<float>(Scale.Y);
	OutMesh.build_scale[2] = static_cast<float>(Scale.Z);

	for (int32 LodIndex = 1; LodIndex < Mesh.GetNumSourceModels(); ++LodIndex)
	{
		const FMeshDescription* Description = Mesh.GetMeshDescription(LodIndex);
		cw_lod Lod = {};
		Lod.has_source = Description != nullptr;
		Lod.triangles = Description != nullptr ? static_cast<uint32_t>(Description->Triangles().Num()) : 0;
		Lod.screen_size = Mesh.GetSourceModel(LodIndex).ScreenSize.Default;
		Lods.Add(Lod);
	}
	OutMesh.lods = Lods.GetData();
	OutMesh.lod_count = static_cast<size_t>(Lods.Num());
	return FString();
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
