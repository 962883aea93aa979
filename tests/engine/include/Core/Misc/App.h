#pragma once // [P Plastic SPlasticSourceControlSettings.cpp]
#include "CoreGlobals.h"

class FApp // [P Git GitSourceControlModule.cpp]
{
public:
	static bool CanEverRender(); // [P Cesium CesiumGaussianSplatSubsystem.cpp]
	static bool IsUnattended() { return IsRunningCommandlet(); } // [P Git GitSourceControlModule.cpp]
};
