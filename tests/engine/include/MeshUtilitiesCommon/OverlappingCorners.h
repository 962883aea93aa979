#pragma once // [D Runtime/MeshUtilitiesCommon/FOverlappingCorners@5.1]
#include "CoreMinimal.h"

struct FOverlappingCorners // [D Runtime/MeshUtilitiesCommon/FOverlappingCorners@5.1]
{
	FOverlappingCorners() = default; // [D Runtime/MeshUtilitiesCommon/FOverlappingCorners/__ctor]
	int32 StandInCorners = INDEX_NONE;
};
