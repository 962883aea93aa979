#pragma once // [P Cesium CesiumGltfComponent.cpp]

#include "CoreMinimal.h"

struct FMeshDescription;

class FStaticMeshOperations // [D Runtime/StaticMeshDescription/FStaticMeshOperations/DetermineEdgeHar-@5.3]
{
public:
	static void DetermineEdgeHardnessesFromVertexInstanceNormals(FMeshDescription& Description, float Tolerance = UE_KINDA_SMALL_NUMBER); // [D Runtime/StaticMeshDescription/FStaticMeshOperations/DetermineEdgeHar-@5.3]
};
