#pragma once // [U]

#include "CoreTypes.h"

namespace ESearchCase
{
enum Type { CaseSensitive, IgnoreCase }; // [P UeMcp HandlerUtils.h]
}
namespace ESearchDir
{
enum Type { FromStart, FromEnd }; // [P Monolith MonolithGASAttributeActions.cpp]
}

struct FCString // [P Cesium EncodedMetadataConversions.cpp]
{
	static int32 Strlen(const TCHAR* Text); // [P Monolith MonolithBlueprintVariableActions.cpp]
	static int32 Atoi(const TCHAR* Text); // [P Cesium EncodedMetadataConversions.cpp]
	static int64 Atoi64(const TCHAR* Text); // [P Monolith MonolithMaterialActions.cpp]
	static double Atod(const TCHAR* Text); // [P Monolith MonolithNiagaraActions.cpp]
};

struct FCStringAnsi // [P Mcp McpNativeTransport.cpp]
{
	static int32 Strlen(const ANSICHAR* Text); // [P Mcp McpNativeTransport.cpp]
};
