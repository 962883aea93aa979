#pragma once // [P Cesium CesiumGltfComponent.cpp]

#include "CoreMinimal.h"

struct FMeshDescription;

enum class EComputeNTBsFlags : uint32 { None = 0, Normals = 1, Tangents = 2, UseMikkTSpace = 4, WeightedNTBs = 8, BlendOverlappingNormals = 16, IgnoreDegenerateTriangles = 32 }; // [D Runtime/StaticMeshDescription/EComputeNTBsFlags]
ENUM_CLASS_FLAGS(EComputeNTBsFlags)

class FStaticMeshOperations // [D Runtime/StaticMeshDescription/FStaticMeshOperations/DetermineEdgeHar-@5.3]
{
public:
	static void DetermineEdgeHardnessesFromVertexInstanceNormals(FMeshDescription& Description, float Tolerance = UE_KINDA_SMALL_NUMBER); // [D Runtime/StaticMeshDescription/FStaticMeshOperations/DetermineEdgeHar-@5.3]
	static void ComputeTriangleTangentsAndNormals(FMeshDescription& Description, float ComparisonThreshold = 0, const TCHAR* DebugName = nullptr); // [D Runtime/StaticMeshDescription/FStaticMeshOperations/ComputeTriangleT-@5.5]
	/** Recomputes what is invalid, and all of what the flags Normals and Tangents name. */
	static void ComputeTangentsAndNormals(FMeshDescription& Description, EComputeNTBsFlags Options); // [D Runtime/StaticMeshDescription/FStaticMeshOperations/ComputeTangentsAndNormals@5.5]
};
