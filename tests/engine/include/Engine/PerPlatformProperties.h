#pragma once

#include "UObject/ObjectMacros.h"

struct FPerPlatformFloat // [R PerPlatformFloat]
{
	STANDIN_STRUCT()
	FPerPlatformFloat(float InDefault = 0) : Default(InDefault) {}

	float Default; // [P Monolith MonolithMeshLevelDesignActions.cpp]
};
