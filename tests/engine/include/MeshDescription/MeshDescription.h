#pragma once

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
};
}

/** IDs can have gaps, so Num can be less than GetArraySize. */
template <typename Id> class TMeshElementContainer
{
public:
	int32 Num() const { return StandInCount; }
	int32 GetArraySize() const { return StandInAlive.Num(); }
	bool IsValid(Id Element) const { return StandInAlive.IsValidIndex(Element) && StandInAlive[Element]; }
	StandIn::TIdRange<Id> GetElementIDs() const { return StandIn::TIdRange<Id>(StandInAlive); }

	Id StandInAdd() { ++StandInCount; return StandInAlive.Add(true); }
	void StandInDelete(Id Element) { check(IsValid(Element)); --StandInCount; StandInAlive[Element] = false; }
	TArray<bool> StandInAlive;
	int32 StandInCount = 0;
};

struct FMeshDescription
{
	const TMeshElementContainer<FVertexID>& Vertices() const { return VertexIds; }
	const TMeshElementContainer<FVertexInstanceID>& VertexInstances() const { return InstanceIds; }
	const TMeshElementContainer<FTriangleID>& Triangles() const { return TriangleIds; }
	const TMeshElementContainer<FPolygonGroupID>& PolygonGroups() const { return GroupIds; }

	void ReserveNewVertices(int32 Count) { StandInData.Positions[0].Reserve(Count); }
	void ReserveNewVertexInstances(int32 Count) { StandInData.InstanceVertices.Reserve(Count); }
	void ReserveNewTriangles(int32 Count) { StandInData.TriangleGroups.Reserve(Count); }
	FVertexID CreateVertex();
	FVertexInstanceID CreateVertexInstance(FVertexID Vertex);
	FPolygonGroupID CreatePolygonGroup();
	FTriangleID CreateTriangle(FPolygonGroupID Group, TArrayView<const FVertexInstanceID> Corners, TArray<FEdgeID>* OutEdges = nullptr); // [D Runtime/MeshDescription/FMeshDescription/CreateTriangle@5.5]
	void DeleteVertex(FVertexID Vertex) { VertexIds.StandInDelete(Vertex); }
	void DeleteVertexInstance(FVertexInstanceID Instance) { InstanceIds.StandInDelete(Instance); }
	void DeletePolygonGroup(FPolygonGroupID Group) { check(GetNumPolygonGroupTriangles(Group) == 0); GroupIds.StandInDelete(Group); }

	FVertexID GetVertexInstanceVertex(FVertexInstanceID Instance) const { return StandInData.InstanceVertices[Instance]; }
	TArrayView<const FVertexInstanceID> GetTriangleVertexInstances(FTriangleID Triangle) const { return {&StandInData.Corners[Triangle * 3], 3}; } // [D Runtime/MeshDescription/FMeshDescription/GetTriangleVertexInstances@5.5]
	FPolygonGroupID GetTrianglePolygonGroup(FTriangleID Triangle) const { return StandInData.TriangleGroups[Triangle]; }
	TArrayView<const FTriangleID> GetPolygonGroupTriangles(FPolygonGroupID Group) const { return StandInData.GroupTriangles[Group]; }
	int32 GetNumPolygonGroupTriangles(FPolygonGroupID Group) const { return GetPolygonGroupTriangles(Group).Num(); }

	void StandInSerialize(StandIn::FArchive& Archive);
	StandIn::FMeshData StandInData;

private:
	TMeshElementContainer<FVertexID> VertexIds;
	TMeshElementContainer<FVertexInstanceID> InstanceIds;
	TMeshElementContainer<FTriangleID> TriangleIds;
	TMeshElementContainer<FPolygonGroupID> GroupIds;
};
