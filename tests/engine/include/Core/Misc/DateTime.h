#pragma once // [P Flow FlowPin.cpp]
#include "CoreTypes.h"

struct FDateTime // [P Voxel VoxelSystemUtilities.cpp]
{
	static FDateTime MinValue() { return {}; } // [P OUU OUUAbilitySystemComponent.h]
	int64 GetTicks() const { return StandInTicks; } // [P Mcp McpAutomationBridge_FoliageHandlers.cpp]
	bool operator==(const FDateTime&) const = default; // [P Plastic PlasticSourceControlUtils.cpp]
	int64 StandInTicks = 0;
};
