#pragma once

#include "Containers/UnrealString.h"

struct FParse
{
	static bool Param(const TCHAR* Stream, const TCHAR* Switch);
	static bool Value(const TCHAR* Stream, const TCHAR* Match, FString& OutValue, bool bShouldStopOnSeparator = true);
	static bool Token(const TCHAR*& Stream, FString& OutToken, bool bUseEscape);
};
