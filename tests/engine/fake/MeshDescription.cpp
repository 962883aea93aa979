#include "StandIn/Archive.h"
#include "State.h"
#include "StaticMeshAttributes.h"
#include "StaticMeshOperations.h"

using namespace FakeEngine;

template <typename T> static void Extend(StandIn::TChannels<T>& Channels, const T& Value = T())
{
	for (TArray<T>& Channel : Channels)
	{
		Channel.Add(Value);
	}
}

template <typename T> static void RegisterOnce(StandIn::TChannels<T>& Channels, int32 Count, const T& Value = T())
{
	if (Channels.IsEmpty())
	{
		Channels.AddDefaulted_GetRef().Init(Value, Count);
	}
}

FVertexID FMeshDescription::CreateVertex()
{
	Extend(StandInData.Positions);
	return VertexIds.StandInAdd();
}

FVertexInstanceID FMeshDescription::CreateVertexInstance(FVertexID Vertex)
{
	check(VertexIds.IsValid(Vertex));
	StandInData.InstanceVertices.Add(Vertex);
	Extend(StandInData.Normals);
	Extend(StandInData.Tangents);
	Extend(StandInData.BinormalSigns);
	Extend(StandInData.UVs);
	Extend(StandInData.Colors, FVector4f(1, 1, 1, 1));
	return InstanceIds.StandInAdd();
}

FPolygonGroupID FMeshDescription::CreatePolygonGroup()
{
	StandInData.GroupTriangles.Emplace();
	Extend(StandInData.SlotNames);
	return GroupIds.StandInAdd();
}

FTriangleID FMeshDescription::CreateTriangle(FPolygonGroupID Group, TArrayView<const FVertexInstanceID> Corners, TArray<FEdgeID>*)
{
	check(Corners.Num() == 3 && GroupIds.IsValid(Group));
	for (int32 Corner = 0; Corner < 3; ++Corner)
	{
		if (GetVertexInstanceVertex(Corners[Corner]) == GetVertexInstanceVertex(Corners[(Corner + 1) % 3]))
		{
			Complain(TEXT("A triangle uses one vertex twice"));
		}
	}
	StandInData.Corners.Append(Corners);
	StandInData.TriangleGroups.Add(Group);
	return StandInData.GroupTriangles[Group].Add_GetRef(TriangleIds.StandInAdd());
}

void FMeshDescription::StandInSerialize(StandIn::FArchive& Archive)
{
	StandIn::FMeshData& Data = StandInData;
	Archive << VertexIds.StandInAlive << VertexIds.StandInCount << InstanceIds.StandInAlive << InstanceIds.StandInCount;
	Archive << TriangleIds.StandInAlive << TriangleIds.StandInCount << GroupIds.StandInAlive << GroupIds.StandInCount;
	Archive << Data.InstanceVertices << Data.Corners << Data.TriangleGroups << Data.GroupTriangles;
	Archive << Data.Positions << Data.Normals << Data.Tangents << Data.BinormalSigns << Data.UVs << Data.Colors << Data.SlotNames;
}

void FStaticMeshAttributes::Register(bool)
{
	StandIn::FMeshData& Data = Mesh.StandInData;
	const int32 Instances = Mesh.VertexInstances().GetArraySize();
	RegisterOnce(Data.Normals, Instances);
	RegisterOnce(Data.Tangents, Instances);
	RegisterOnce(Data.BinormalSigns, Instances);
	RegisterOnce(Data.UVs, Instances);
	RegisterOnce(Data.Colors, Instances, FVector4f(1, 1, 1, 1));
	RegisterOnce(Data.SlotNames, Mesh.PolygonGroups().GetArraySize());
}

// The fake has no edges.
void FStaticMeshOperations::DetermineEdgeHardnessesFromVertexInstanceNormals(FMeshDescription& Description, float)
{
	check(!Description.StandInData.Normals.IsEmpty());
	Record(TEXT("DetermineEdgeHardnesses"));
}
