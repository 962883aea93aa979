#include "OverlappingCorners.h"
#include "StandIn/Archive.h"
#include "State.h"
#include "StaticMeshAttributes.h"
#include "StaticMeshOperations.h"

#include <cmath>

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

void FStaticMeshOperations::FindOverlappingCorners(FOverlappingCorners& OutCorners, const FMeshDescription& Description, float)
{
	OutCorners.StandInCorners = Description.StandInData.Corners.Num();
}

// Nothing is packed: the layout is the source, at half its size and in the middle.
bool FStaticMeshOperations::CreateLightMapUVLayout(
	FMeshDescription& Description, int32 Source, int32 Target, int32 MinResolution, ELightmapUVVersion, const FOverlappingCorners& Corners)
{
	Record(TEXT("LayOutLightmap"));
	check(Corners.StandInCorners == Description.StandInData.Corners.Num());
	if (MinResolution < 4)
	{
		return false;
	}
	const TVertexInstanceAttributesRef<FVector2f> UVs = FStaticMeshAttributes(Description).GetVertexInstanceUVs();
	for (const FVertexInstanceID Instance : Description.VertexInstances().GetElementIDs())
	{
		const FVector2f From = UVs.Get(Instance, Source);
		UVs.Set(Instance, Target, {0.25f + From.X / 2, 0.25f + From.Y / 2});
	}
	return true;
}

static FVector3f UnitOrZero(const FVector3f& Vector)
{
	const float Length = std::hypot(Vector.X, Vector.Y, Vector.Z);
	return Length > 0 ? FVector3f(Vector.X / Length, Vector.Y / Length, Vector.Z / Length) : FVector3f(0, 0, 0);
}

static bool IsUnset(const FVector3f& Vector) { return Vector == FVector3f::ZeroVector; }

void FStaticMeshOperations::ComputeTriangleTangentsAndNormals(FMeshDescription& Description, float, const TCHAR*)
{
	Record(TEXT("ComputeTriangleNormals"));
	StandIn::FMeshData& Data = Description.StandInData;
	Data.TriangleNormals.Reset();
	for (int32 First = 0; First < Data.Corners.Num(); First += 3)
	{
		const auto At = [&](int32 Corner) { return Data.Positions[0][Data.InstanceVertices[Data.Corners[First + Corner]]]; };
		const auto Side = [&](int32 To) { return FVector3f(At(To).X - At(0).X, At(To).Y - At(0).Y, At(To).Z - At(0).Z); };
		const FVector3f A = Side(2);
		const FVector3f B = Side(1);
		Data.TriangleNormals.Add(UnitOrZero({A.Y * B.Z - A.Z * B.Y, A.Z * B.X - A.X * B.Z, A.X * B.Y - A.Y * B.X}));
	}
}

// With no edges to be hard, each vertex is smooth. A tangent is only some direction at right angles to the normal.
void FStaticMeshOperations::ComputeTangentsAndNormals(FMeshDescription& Description, EComputeNTBsFlags Options)
{
	Record(TEXT("ComputeNormals"));
	StandIn::FMeshData& Data = Description.StandInData;
	if (Data.TriangleNormals.Num() != Data.TriangleGroups.Num())
	{
		Complain(TEXT("ComputeTangentsAndNormals needs ComputeTriangleTangentsAndNormals first"));
		return;
	}
	TArray<FVector3f> Sums;
	Sums.Init(FVector3f(0, 0, 0), Data.Positions[0].Num());
	for (int32 Corner = 0; Corner < Data.Corners.Num(); ++Corner)
	{
		FVector3f& Sum = Sums[Data.InstanceVertices[Data.Corners[Corner]]];
		const FVector3f& Face = Data.TriangleNormals[Corner / 3];
		Sum = {Sum.X + Face.X, Sum.Y + Face.Y, Sum.Z + Face.Z};
	}
	for (const FVertexInstanceID Instance : Description.VertexInstances().GetElementIDs())
	{
		FVector3f& Normal = Data.Normals[0][Instance];
		if (IsUnset(Normal) || EnumHasAnyFlags(Options, EComputeNTBsFlags::Normals))
		{
			Normal = UnitOrZero(Sums[Data.InstanceVertices[Instance]]);
		}
		FVector3f& Tangent = Data.Tangents[0][Instance];
		if (IsUnset(Tangent) || EnumHasAnyFlags(Options, EComputeNTBsFlags::Tangents))
		{
			Tangent = Normal.X == 0 ? FVector3f(1, 0, 0) : UnitOrZero({-Normal.Y, Normal.X, 0});
			Data.BinormalSigns[0][Instance] = 1;
		}
	}
}
