#pragma once // [U]

#include "UObject/ObjectMacros.h"

struct FMeshReductionSettings // [R MeshReductionSettings]
{
	STANDIN_STRUCT()

	float PercentTriangles = 1; // [R MeshReductionSettings.percent_triangles]
	float PercentVertices = 1; // [R MeshReductionSettings.percent_vertices]
	uint32 MaxNumOfTriangles = MAX_uint32; // [R MeshReductionSettings.max_num_of_triangles]
	uint32 MaxNumOfVerts = MAX_uint32; // [R MeshReductionSettings.max_num_of_verts]
	float MaxDeviation = 0; // [R MeshReductionSettings.max_deviation]
	int32 BaseLODModel = 0; // [R MeshReductionSettings.base_lod_model]
};
