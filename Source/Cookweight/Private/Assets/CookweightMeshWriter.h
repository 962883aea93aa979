// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "cookweight_ffi.h"
#include "CoreMinimal.h"

class UStaticMesh;

namespace CookweightMeshWriter
{
/** Gives the mesh its new LODs and options, and builds it once. Gives an error, or nothing. */
FString Write(UStaticMesh& Mesh, const cw_mesh_change& Change, const cw_mesh_additions& Additions);
}
