#pragma once

#include "CoreGlobals.h"

class FConfigCacheIni
{
public:
	bool GetString(const TCHAR* Section, const TCHAR* Key, FString& OutValue, const FString& Filename);
	void SetString(const TCHAR* Section, const TCHAR* Key, const TCHAR* Value, const FString& Filename);
	void Flush(bool bRemoveFromCache, const FString& Filename = TEXT(""));
};
