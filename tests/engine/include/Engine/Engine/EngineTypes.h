#pragma once // [P Cesium Cesium3DTileset.h]

#include "UObject/ObjectMacros.h"

/** Its own header moved from Engine to CoreUObject after 5.4, so neither is offered. */
struct FPerPlatformFloat // [D Runtime/CoreUObject/FPerPlatformFloat]
{
	STANDIN_STRUCT()
	FPerPlatformFloat(float InDefault = 0) : Default(InDefault) {} // [D Runtime/Engine/FPerPlatformFloat/__ctor/2@5.1]

	float Default; // [D Runtime/CoreUObject/FPerPlatformFloat]
};

struct FPerPlatformInt // [R PerPlatformInt]
{
	STANDIN_STRUCT()
	int32 Default = 0; // [R PerPlatformInt.default]
};

enum EBlendMode : int { BLEND_Opaque, BLEND_Masked, BLEND_Translucent, BLEND_Additive, BLEND_Modulate }; // [R BlendMode]
enum EMaterialShadingModel : int { MSM_Unlit, MSM_DefaultLit, MSM_Subsurface }; // [R MaterialShadingModel]

enum class ENaniteFallbackTarget : uint8 { Auto, PercentTriangles, RelativeError }; // [R NaniteFallbackTarget]

struct FMeshNaniteSettings // [R MeshNaniteSettings]
{
	STANDIN_STRUCT()

	uint8 bEnabled : 1 = 0; // [R MeshNaniteSettings.enabled]
	float KeepPercentTriangles = 1; // [R MeshNaniteSettings.keep_percent_triangles]
	float TrimRelativeError = 0; // [R MeshNaniteSettings.trim_relative_error]
	ENaniteFallbackTarget FallbackTarget = ENaniteFallbackTarget::Auto; // [R MeshNaniteSettings.fallback_target]
	float FallbackPercentTriangles = 1; // [R MeshNaniteSettings.fallback_percent_triangles]
	float FallbackRelativeError = 1; // [R MeshNaniteSettings.fallback_relative_error]
};

struct FMeshBuildSettings // [R MeshBuildSettings]
{
	STANDIN_STRUCT()

	uint8 bUseMikkTSpace : 1 = 1; // [R MeshBuildSettings.use_mikk_t_space]
	uint8 bRecomputeNormals : 1 = 1; // [R MeshBuildSettings.recompute_normals]
	uint8 bRecomputeTangents : 1 = 1; // [R MeshBuildSettings.recompute_tangents]
	uint8 bComputeWeightedNormals : 1 = 0; // [P Houdini HoudiniMeshTranslator.cpp]
	uint8 bRemoveDegenerates : 1 = 1; // [R MeshBuildSettings.remove_degenerates]
	uint8 bUseFullPrecisionUVs : 1 = 0; // [R MeshBuildSettings.use_full_precision_u_vs]
	uint8 bGenerateLightmapUVs : 1 = 1; // [R MeshBuildSettings.generate_lightmap_u_vs]
	int32 MinLightmapResolution = 64; // [R MeshBuildSettings.min_lightmap_resolution]
	int32 SrcLightmapIndex = 0; // [P Vibe UUVMappingService.cpp]
	int32 DstLightmapIndex = 1; // [P Vibe UUVMappingService.cpp]
	FVector BuildScale3D{1, 1, 1}; // [R MeshBuildSettings.build_scale3d]
	float DistanceFieldResolutionScale = 1; // [R MeshBuildSettings.distance_field_resolution_scale]
};
