#pragma once // [D Runtime/MeshUtilitiesCommon/ELightmapUVVersion@5.5]
#include "CoreMinimal.h"

/** The reference shows a plain enum. Code that compiles against this stricter form fits either. */
enum class ELightmapUVVersion : int32 { BitByBit = 0, ScaleByEdgesLength = 10, Latest = ScaleByEdgesLength }; // [D Runtime/MeshUtilitiesCommon/ELightmapUVVersion@5.5]
