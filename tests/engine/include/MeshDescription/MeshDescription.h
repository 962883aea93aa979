#pragma once // [P Monolith MonolithMeshHandlePool.cpp]

#include "MeshAttributeArray.h"

namespace StandIn
{
class FArchive;

/** Can be walked and nothing else, like the engine's range of IDs. */
template <typename Id> class TIdRange
{
public:
	explicit TIdRange(const TArray<bool>& Alive) { for (int32 Index = 0; Index < Alive.Num(); ++Index) { if (Alive[Index]) { Ids.Emplace(Index); } } }
	const Id* begin() const { return Ids.begin(); }
	const Id* end() const { return Ids.end(); }

private:
	TArray<Id> Ids;
};

struct FMeshData
{
	TArray<FVertexID> InstanceVertices;
	TArray<FVertexInstanceID> Corners;
	TArray<FPolygonGroupID> TriangleGroups;
	TArray<TArray<FTriangleID>> GroupTriangles;
	TChannels<FVector3f> Positions{{}};
	TChannels<FVector3f> Normals;
	TChannels<FVector3f> Tangents;
	TChannels<float> BinormalSigns;
	TChannels<FVector2f> UVs;
	TChannels<FVector4f> Colors;
	TChannels<FName> SlotNames;
	TArray<FVector3f> TriangleNormals;
};
}

/** IDs can have gaps, so Num can be less than GetArraySize. */
template <typename Id> class TMeshElementContainer // [U]
{
public:
	int32 Num() const { return StandInCount; } // [P Vibe UUVMappingService.cpp]
	int32 GetArraySize() const { return StandInAlive.Num(); } // [D Runtime/MeshDescription/FMeshElementContainer/GetArraySize@5.3]
	bool IsValid(Id Element) const { return StandInAlive.IsValidIndex(Element) && StandInAlive[Element]; } // [P Vibe UUVMappingService.cpp]
	StandIn::TIdRange<Id> GetElementIDs() const { return StandIn::TIdRange<Id>(StandInAlive); } // [P Monolith MonolithMeshInspectionActions.cpp]

	Id StandInAdd() { ++StandInCount; return StandInAlive.Add(true); }
	void StandInDelete(Id Element) { check(IsValid(Element)); --StandInCount; StandInAlive[Element] = false; }
	TArray<bool> StandInAlive;
	int32 StandInCount = 0;
};

struct FMeshDescription // [P Monolith MonolithMeshHandlePool.cpp]
{
	const TMeshElementContainer<FVertexID>& Vertices() const { return VertexIds; } // [P Monolith MonolithMeshInspectionActions.cpp]
	const TMeshElementContainer<FVertexInstanceID>& VertexInstances() const { return InstanceIds; } // [P Vibe UUVMappingService.cpp]
	const TMeshElementContainer<FTriangleID>& Triangles() const { return TriangleIds; } // [P Vibe UUVMappingService.cpp]
	const TMeshElementContainer<FPolygonGroupID>& PolygonGroups() const { return GroupIds; } // [D Runtime/MeshDescription/FMeshDescription/PolygonGroups]

	void ReserveNewVertices(int32 Count) { StandInData.Positions[0].Reserve(Count); } // [P Houdini HoudiniMeshTranslator.cpp]
	void ReserveNewVertexInstances(int32 Count) { StandInData.InstanceVertices.Reserve(Count); } // [P Houdini HoudiniMeshTranslator.cpp]
	void ReserveNewTriangles(int32 Count) { StandInData.TriangleGroups.Reserve(Count); } // [U]
	FVertexID CreateVertex(); // [P Houdini HoudiniMeshTranslator.cpp]
	FVertexInstanceID CreateVertexInstance(FVertexID Vertex); // [P Houdini HoudiniMeshTranslator.cpp]
	FPolygonGroupID CreatePolygonGroup(); // [P Houdini HoudiniMeshTranslator.cpp]
	FTriangleID CreateTriangle(FPolygonGroupID Group, TArrayView<const FVertexInstanceID> Corners, TArray<FEdgeID>* OutEdges = nullptr); // [D Runtime/MeshDescription/FMeshDescription/CreateTriangle@5.5]
	void DeleteVertex(FVertexID Vertex) { VertexIds.StandInDelete(Vertex); } // [U]
	void DeleteVertexInstance(FVertexInstanceID Instance) { InstanceIds.StandInDelete(Instance); } // [U]
	void DeletePolygonGroup(FPolygonGroupID Group) { check(GetNumPolygonGroupTriangles(Group) == 0); GroupIds.StandInDelete(Group); } // [D Runtime/MeshDescription/FMeshDescription/DeletePolygonGroup@5.5]

	FVertexID GetVertexInstanceVertex(FVertexInstanceID Instance) const { return StandInData.InstanceVertices[Instance]; } // [P Vibe UUVMappingService.cpp]
	TArrayView<const FVertexInstanceID> GetTriangleVertexInstances(FTriangleID Triangle) const { return {&StandInData.Corners[Triangle * 3], 3}; } // [D Runtime/MeshDescription/FMeshDescription/GetTriangleVertexInstances@5.5]
	FPolygonGroupID GetTrianglePolygonGroup(FTriangleID Triangle) const { return StandInData.TriangleGroups[Triangle]; } // [P Vibe UUVMappingService.cpp]
	TArrayView<const FTriangleID> GetPolygonGroupTriangles(FPolygonGroupID Group) const { return StandInData.GroupTriangles[Group]; } // [D Runtime/MeshDescription/FMeshDescription/GetPolygonGroupTriangles@5.3]
	int32 GetNumPolygonGroupTriangles(FPolygonGroupID Group) const { return GetPolygonGroupTriangles(Group).Num(); } // [D Runtime/MeshDescription/FMeshDescription/GetNumPolygonGroupTriangles@5.5]

	void StandInSerialize(StandIn::FArchive& Archive);
	StandIn::FMeshData StandInData;

private:
	TMeshElementContainer<FVertexID> VertexIds;
	TMeshElementContainer<FVertexInstanceID> InstanceIds;
	TMeshElementContainer<FTriangleID> TriangleIds;
	TMeshElementContainer<FPolygonGroupID> GroupIds;
};
