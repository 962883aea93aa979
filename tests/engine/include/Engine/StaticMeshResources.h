#pragma once // [P Houdini UnrealMeshTranslator.cpp]
#include "Engine/StaticMesh.h"

struct FStaticMeshSection // [P Houdini UnrealMeshTranslator.cpp]
{
	int32 MaterialIndex = 0; // [P Houdini UnrealMeshTranslator.cpp]
	uint32 NumTriangles = 0; // [P Houdini UnrealMeshTranslator.cpp]
};

class FPositionVertexBuffer // [P Houdini HoudiniStaticMeshSceneProxy.h]
{
public:
	uint32 GetNumVertices() const { return uint32(StandInPositions.Num()); } // [P Cesium CesiumGltfComponent.cpp]
	const FVector3f& VertexPosition(uint32 Vertex) const { return StandInPositions[int32(Vertex)]; } // [P Houdini UnrealMeshTranslator.cpp]
	TArray<FVector3f> StandInPositions;
};

class FStaticMeshVertexBuffer // [P Houdini HoudiniStaticMeshSceneProxy.h]
{
public:
	uint32 GetNumTexCoords() const { return uint32(StandInUVs.Num()); } // [P Houdini UnrealMeshTranslator.cpp]
	FVector2f GetVertexUV(uint32 Vertex, uint32 Channel) const { return StandInUVs[int32(Channel)][int32(Vertex)]; } // [P Houdini UnrealMeshTranslator.cpp]
	TArray<TArray<FVector2f>> StandInUVs;
};

struct FStaticMeshVertexBuffers // [P Cesium CesiumGltfComponent.cpp]
{
	FStaticMeshVertexBuffer StaticMeshVertexBuffer; // [P Houdini UnrealMeshTranslator.cpp]
	FPositionVertexBuffer PositionVertexBuffer; // [P Houdini UnrealMeshTranslator.cpp]
};

struct FStaticMeshLODResources // [P Houdini UnrealMeshTranslator.cpp]
{
	int32 GetNumTriangles() const; // [P Houdini UnrealMeshTranslator.cpp]
	int32 GetNumVertices() const { return int32(VertexBuffers.PositionVertexBuffer.GetNumVertices()); } // [P Houdini UnrealMeshTranslator.cpp]
	int32 GetNumTexCoords() const { return int32(VertexBuffers.StaticMeshVertexBuffer.GetNumTexCoords()); } // [U]
	FStaticMeshVertexBuffers VertexBuffers; // [P Houdini UnrealMeshTranslator.cpp]
	TArray<FStaticMeshSection, TInlineAllocator<1>> Sections; // [P Houdini UnrealMeshTranslator.cpp]
};

class FStaticMeshRenderData // [P Houdini UnrealMeshTranslator.cpp]
{
public:
	bool HasValidNaniteData() const { return StandInNaniteTriangles > 0; } // [D Runtime/Engine/FStaticMeshRenderData/HasValidNaniteData@5.5]
	TArray<FStaticMeshLODResources, TInlineAllocator<1>> LODResources; // [P Houdini UnrealMeshTranslator.cpp]
	FPerPlatformFloat ScreenSize[MAX_STATIC_MESH_LODS]; // [P Monolith MonolithMeshPerformanceActions.cpp]
	int32 StandInNaniteTriangles = 0;
};
