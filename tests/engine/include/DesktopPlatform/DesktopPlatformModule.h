#pragma once // [P UeMcp EditorHandlers.cpp]

#include "IDesktopPlatform.h"
#include "Modules/ModuleManager.h"

class FDesktopPlatformModule : public IModuleInterface // [P Voxel VoxelShaderHooksSettingsCustomization.cpp]
{
public:
	static IDesktopPlatform* Get(); // [P Voxel VoxelShaderHooksSettingsCustomization.cpp]
};
