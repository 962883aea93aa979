#pragma once // [P Cesium CesiumGltfComponent.cpp]

#include "CoreMinimal.h"

struct FElementID // [R ElementID]
{
	FElementID(int32 InValue = INDEX_NONE) : Value(InValue) {} // [U]
	int32 GetValue() const { return Value; } // [P Vibe UUVMappingService.cpp]
	operator int32() const { return Value; } // [U]
	friend uint32 GetTypeHash(const FElementID& Id) { return uint32(Id.Value); } // [U]

private:
	int32 Value;
};

struct FVertexID : FElementID { using FElementID::FElementID; }; // [P Monolith MonolithMeshInspectionActions.cpp]
struct FVertexInstanceID : FElementID { using FElementID::FElementID; }; // [P Vibe UUVMappingService.cpp]
struct FEdgeID : FElementID { using FElementID::FElementID; }; // [P Monolith MonolithMeshInspectionActions.cpp]
struct FTriangleID : FElementID { using FElementID::FElementID; }; // [P Vibe UUVMappingService.cpp]
struct FPolygonGroupID : FElementID { using FElementID::FElementID; }; // [P Vibe UUVMappingService.cpp]
