#pragma once // [P Monolith MonolithCompilerSafeDispatch.cpp]

#include "CoreTypes.h"

struct FPlatformTime // [P PC SPjcTabAssetsUnused.cpp]
{
	static double Seconds(); // [P PC SPjcTabAssetsUnused.cpp]
};
