#pragma once // [P UeMcp BridgeParamEcho.cpp]

#include "Containers/UnrealString.h"

struct FParse // [P Cesium UnrealMetadataConversions.cpp]
{
	static bool Param(const TCHAR* Stream, const TCHAR* Switch); // [P UeMcp BridgeParamEcho.cpp]
	static bool Value(const TCHAR* Stream, const TCHAR* Match, FString& OutValue, bool bShouldStopOnSeparator = true); // [P Cesium UnrealMetadataConversions.cpp]
	static bool Token(const TCHAR*& Stream, FString& OutToken, bool bUseEscape); // [P OUU OUUCredits.cpp]
};
