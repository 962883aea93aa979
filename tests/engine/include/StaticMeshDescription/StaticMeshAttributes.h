#pragma once // [D Runtime/StaticMeshDescription/FStaticMeshAttributes]

#include "MeshDescription.h"

#define STANDIN_ATTRIBUTE(Values, Elements) { return {Mesh.StandInData.Values, Mesh.Elements().StandInAlive}; }

class FStaticMeshAttributes // [D Runtime/StaticMeshDescription/FStaticMeshAttributes]
{
public:
	explicit FStaticMeshAttributes(FMeshDescription& Description) : Mesh(Description) {} // [D Runtime/StaticMeshDescription/FStaticMeshAttributes]
	void Register(bool bKeepExistingAttribute = false);

	TVertexAttributesRef<FVector3f> GetVertexPositions() STANDIN_ATTRIBUTE(Positions, Vertices)
	TVertexInstanceAttributesRef<FVector3f> GetVertexInstanceNormals() STANDIN_ATTRIBUTE(Normals, VertexInstances)
	TVertexInstanceAttributesRef<FVector3f> GetVertexInstanceTangents() STANDIN_ATTRIBUTE(Tangents, VertexInstances)
	TVertexInstanceAttributesRef<float> GetVertexInstanceBinormalSigns() STANDIN_ATTRIBUTE(BinormalSigns, VertexInstances)
	TVertexInstanceAttributesRef<FVector2f> GetVertexInstanceUVs() STANDIN_ATTRIBUTE(UVs, VertexInstances)
	TVertexInstanceAttributesRef<FVector4f> GetVertexInstanceColors() STANDIN_ATTRIBUTE(Colors, VertexInstances)
	TPolygonGroupAttributesRef<FName> GetPolygonGroupMaterialSlotNames() STANDIN_ATTRIBUTE(SlotNames, PolygonGroups)

private:
	FMeshDescription& Mesh;
};

class FStaticMeshConstAttributes // [D Runtime/StaticMeshDescription/FStaticMeshAttributes]
{
public:
	explicit FStaticMeshConstAttributes(const FMeshDescription& Description) : Mesh(Description) {}

	TVertexAttributesConstRef<FVector3f> GetVertexPositions() const STANDIN_ATTRIBUTE(Positions, Vertices)
	TVertexInstanceAttributesConstRef<FVector3f> GetVertexInstanceNormals() const STANDIN_ATTRIBUTE(Normals, VertexInstances)
	TVertexInstanceAttributesConstRef<FVector3f> GetVertexInstanceTangents() const STANDIN_ATTRIBUTE(Tangents, VertexInstances)
	TVertexInstanceAttributesConstRef<float> GetVertexInstanceBinormalSigns() const STANDIN_ATTRIBUTE(BinormalSigns, VertexInstances)
	TVertexInstanceAttributesConstRef<FVector2f> GetVertexInstanceUVs() const STANDIN_ATTRIBUTE(UVs, VertexInstances)
	TVertexInstanceAttributesConstRef<FVector4f> GetVertexInstanceColors() const STANDIN_ATTRIBUTE(Colors, VertexInstances)
	TPolygonGroupAttributesConstRef<FName> GetPolygonGroupMaterialSlotNames() const STANDIN_ATTRIBUTE(SlotNames, PolygonGroups)

private:
	const FMeshDescription& Mesh;
};
