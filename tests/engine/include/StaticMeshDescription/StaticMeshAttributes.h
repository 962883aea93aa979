#pragma once // [D Runtime/StaticMeshDescription/FStaticMeshAttributes]

#include "MeshDescription.h"

#define STANDIN_ATTRIBUTE(Values, Elements) { return {Mesh.StandInData.Values, Mesh.Elements().StandInAlive}; }

class FStaticMeshAttributes // [D Runtime/StaticMeshDescription/FStaticMeshAttributes]
{
public:
	explicit FStaticMeshAttributes(FMeshDescription& Description) : Mesh(Description) {} // [D Runtime/StaticMeshDescription/FStaticMeshAttributes]
	void Register(bool bKeepExistingAttribute = false); // [P Monolith MonolithMeshHandlePool.cpp]

	TVertexAttributesRef<FVector3f> GetVertexPositions() STANDIN_ATTRIBUTE(Positions, Vertices) // [P Vibe UUVMappingService.cpp]
	TVertexInstanceAttributesRef<FVector3f> GetVertexInstanceNormals() STANDIN_ATTRIBUTE(Normals, VertexInstances) // [P Vibe UUVMappingService.cpp]
	TVertexInstanceAttributesRef<FVector3f> GetVertexInstanceTangents() STANDIN_ATTRIBUTE(Tangents, VertexInstances) // [P Houdini HoudiniGeometryCollectionTranslator.cpp]
	TVertexInstanceAttributesRef<float> GetVertexInstanceBinormalSigns() STANDIN_ATTRIBUTE(BinormalSigns, VertexInstances) // [P Houdini HoudiniGeometryCollectionTranslator.cpp]
	TVertexInstanceAttributesRef<FVector2f> GetVertexInstanceUVs() STANDIN_ATTRIBUTE(UVs, VertexInstances) // [P Vibe UUVMappingService.cpp]
	TVertexInstanceAttributesRef<FVector4f> GetVertexInstanceColors() STANDIN_ATTRIBUTE(Colors, VertexInstances) // [P Houdini HoudiniGeometryCollectionTranslator.cpp]
	TPolygonGroupAttributesRef<FName> GetPolygonGroupMaterialSlotNames() STANDIN_ATTRIBUTE(SlotNames, PolygonGroups) // [P Vibe UUVMappingService.cpp]

private:
	FMeshDescription& Mesh;
};

class FStaticMeshConstAttributes // [D Runtime/StaticMeshDescription/FStaticMeshAttributes]
{
public:
	explicit FStaticMeshConstAttributes(const FMeshDescription& Description) : Mesh(Description) {} // [P Vibe UUVMappingService.cpp]

	TVertexAttributesConstRef<FVector3f> GetVertexPositions() const STANDIN_ATTRIBUTE(Positions, Vertices) // [P Vibe UUVMappingService.cpp]
	TVertexInstanceAttributesConstRef<FVector3f> GetVertexInstanceNormals() const STANDIN_ATTRIBUTE(Normals, VertexInstances) // [P Vibe UUVMappingService.cpp]
	TVertexInstanceAttributesConstRef<FVector3f> GetVertexInstanceTangents() const STANDIN_ATTRIBUTE(Tangents, VertexInstances) // [P Houdini UnrealMeshTranslator.cpp]
	TVertexInstanceAttributesConstRef<float> GetVertexInstanceBinormalSigns() const STANDIN_ATTRIBUTE(BinormalSigns, VertexInstances) // [P Houdini UnrealMeshTranslator.cpp]
	TVertexInstanceAttributesConstRef<FVector2f> GetVertexInstanceUVs() const STANDIN_ATTRIBUTE(UVs, VertexInstances) // [P Vibe UUVMappingService.cpp]
	TVertexInstanceAttributesConstRef<FVector4f> GetVertexInstanceColors() const STANDIN_ATTRIBUTE(Colors, VertexInstances) // [P Houdini UnrealMeshTranslator.cpp]
	TPolygonGroupAttributesConstRef<FName> GetPolygonGroupMaterialSlotNames() const STANDIN_ATTRIBUTE(SlotNames, PolygonGroups) // [P Vibe UUVMappingService.cpp]

private:
	const FMeshDescription& Mesh;
};
