#pragma once // [P Monolith FontIngestActions.cpp]

#include "CoreTypes.h"

struct FMemory // [P Cesium CesiumTextureResource.cpp]
{
	static void* Malloc(SIZE_T Count, uint32 Alignment = 0); // [P Monolith MonolithGASAttributeActions.cpp]
	static void Free(void* Block); // [P Monolith MonolithGASAttributeActions.cpp]
	static void* Memcpy(void* Dest, const void* Source, SIZE_T Count); // [P Cesium CesiumTextureResource.cpp]
	static void* Memmove(void* Dest, const void* Source, SIZE_T Count); // [P Voxel VoxelArray.h]
	static void* Memzero(void* Dest, SIZE_T Count); // [P Monolith MonolithMeshPerformanceActions.cpp]
	static int32 Memcmp(const void* A, const void* B, SIZE_T Count); // [P Monolith MonolithUEPreprocessor.cpp]
};
