#pragma once // [P Cesium CesiumTestHelpers.cpp]
#include "UObject/ObjectMacros.h"

class UWorld;

struct FWorldContext // [P OUU AutomationTestWorld.h]
{
	UWorld* World() const; // [P Flow SLevelEditorFlow.cpp]
};
