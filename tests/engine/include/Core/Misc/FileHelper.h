#pragma once

#include "Containers/ArrayView.h"
#include "Containers/UnrealString.h"

struct FFileHelper
{
	static bool LoadFileToArray(TArray<uint8>& OutBytes, const TCHAR* Filename, uint32 Flags = 0);
	static bool LoadFileToString(FString& OutText, const TCHAR* Filename);
	static bool SaveArrayToFile(TArrayView<const uint8> Bytes, const TCHAR* Filename);
	static bool SaveStringToFile(const FString& Text, const TCHAR* Filename);
};
