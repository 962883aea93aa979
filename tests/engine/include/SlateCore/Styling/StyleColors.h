#pragma once // [P Houdini HoudiniEngineStyle.cpp]
#include "Styling/SlateColor.h"

struct FStyleColors // [P Voxel VoxelShaderHooksSettingsCustomization.cpp]
{
	static const FSlateColor Success; // [P Voxel VoxelShaderHooksSettingsCustomization.cpp]
	static const FSlateColor Warning; // [P Voxel VoxelShaderHooksSettingsCustomization.cpp]
	static const FSlateColor Error; // [P Voxel SVoxelDetailComboBox.h]
};
