#pragma once

#include "UObject/ObjectMacros.h"

struct FMeshReductionSettings // [R MeshReductionSettings]
{
	STANDIN_STRUCT()

	float PercentTriangles = 1; // [R MeshReductionSettings.percent_triangles]
	float PercentVertices = 1; // [R MeshReductionSettings.percent_vertices]
	float MaxDeviation = 0; // [R MeshReductionSettings.max_deviation]
	int32 BaseLODModel = 0; // [R MeshReductionSettings.base_lod_model]
};
