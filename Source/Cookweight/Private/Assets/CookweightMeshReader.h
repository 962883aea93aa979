// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "cookweight_ffi.h"
#include "CoreMinimal.h"

class FCookweightStrings;
class UStaticMesh;
struct FMeshDescription;

/** Describes one static mesh to the library, and owns the arrays that the description points to. */
class FCookweightMeshReader
{
public:
	/** Gives an error, or nothing. It touches no more geometry than Part asks for. */
	FString Describe(UStaticMesh& Mesh, cw_mesh_part Part, FCookweightStrings& Strings, cw_mesh_description& OutDescription);

private:
	void ReadLods(UStaticMesh& Mesh, bool bCountsTriangles, FCookweightStrings& Strings);
	void ReadMaterials(const UStaticMesh& Mesh, FCookweightStrings& Strings);
	static cw_mesh_options ReadOptions(UStaticMesh& Mesh, FCookweightStrings& Strings);

	/** One vertex for each corner: the library welds them. */
	cw_geometry ReadGeometry(const FMeshDescription& Description);

	TArray<cw_lod> Lods;
	TArray<cw_lod_details> LodDetails;
	TArray<cw_material> Materials;
	TArray<FVector3f> Positions;
	TArray<FVector3f> Normals;
	TArray<FVector4f> Colors;
	TArray<FVector2f> UVs;
	TArray<uint32> Indices;
	TArray<uint32> Sections;
};
