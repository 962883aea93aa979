#pragma once // [P Cesium CesiumGltfComponent.cpp]

#include "CoreMinimal.h"
#include "MeshUtilitiesCommon.h"

struct FMeshDescription;
struct FOverlappingCorners;

enum class EComputeNTBsFlags : uint32 { None = 0, Normals = 1, Tangents = 2, UseMikkTSpace = 4, WeightedNTBs = 8, BlendOverlappingNormals = 16, IgnoreDegenerateTriangles = 32 }; // [D Runtime/StaticMeshDescription/EComputeNTBsFlags]
ENUM_CLASS_FLAGS(EComputeNTBsFlags)

class FStaticMeshOperations // [D Runtime/StaticMeshDescription/FStaticMeshOperations/DetermineEdgeHar-@5.3]
{
public:
	static void DetermineEdgeHardnessesFromVertexInstanceNormals(FMeshDescription& Description, float Tolerance = UE_KINDA_SMALL_NUMBER); // [D Runtime/StaticMeshDescription/FStaticMeshOperations/DetermineEdgeHar-@5.3]
	static void ComputeTriangleTangentsAndNormals(FMeshDescription& Description, float ComparisonThreshold = 0, const TCHAR* DebugName = nullptr); // [D Runtime/StaticMeshDescription/FStaticMeshOperations/ComputeTriangleT-@5.5]
	static void FindOverlappingCorners(FOverlappingCorners& OutCorners, const FMeshDescription& Description, float Threshold); // [D Runtime/StaticMeshDescription/FStaticMeshOperations/FindOverlappingCorners@5.1]
	/** False if the charts do not fit at that resolution. */
	static bool CreateLightMapUVLayout(FMeshDescription& Description, int32 Source, int32 Target, int32 MinResolution, ELightmapUVVersion Version, const FOverlappingCorners& Corners); // [D Runtime/StaticMeshDescription/FStaticMeshOperations/CreateLightMapUVLayout@5.1]
	/** Recomputes what is invalid, and all of what the flags Normals and Tangents name. */
	static void ComputeTangentsAndNormals(FMeshDescription& Description, EComputeNTBsFlags Options); // [D Runtime/StaticMeshDescription/FStaticMeshOperations/ComputeTangentsAndNormals@5.5]
};
