#pragma once // [P Monolith MonolithGASScaffoldActions.cpp]

#include "CoreGlobals.h"

class FConfigCacheIni // [P Sentry SentrySettingsCustomization.cpp]
{
public:
	bool GetString(const TCHAR* Section, const TCHAR* Key, FString& OutValue, const FString& Filename); // [P Monolith MonolithGASScaffoldActions.cpp]
	void SetString(const TCHAR* Section, const TCHAR* Key, const TCHAR* Value, const FString& Filename); // [P Monolith MonolithGASScaffoldActions.cpp]
	void Flush(bool bRemoveFromCache, const FString& Filename = TEXT("")); // [P Monolith MonolithGASScaffoldActions.cpp]
};
