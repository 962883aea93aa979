#pragma once // [P PC PjcSubsystem.cpp]

#include "Containers/ArrayView.h"
#include "Containers/UnrealString.h"

struct FFileHelper // [P PC PjcSubsystem.cpp]
{
	static bool LoadFileToArray(TArray<uint8>& OutBytes, const TCHAR* Filename, uint32 Flags = 0); // [P Cesium UnrealAssetAccessor.cpp]
	static bool LoadFileToString(FString& OutText, const TCHAR* Filename); // [P PC PjcSubsystem.cpp]
	static bool SaveArrayToFile(TArrayView<const uint8> Bytes, const TCHAR* Filename); // [P Monolith MonolithMaterialActions.cpp]
	static bool SaveStringToFile(const FString& Text, const TCHAR* Filename); // [P Monolith MonolithGASScaffoldActions.cpp]
};
