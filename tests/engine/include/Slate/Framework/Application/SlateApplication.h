#pragma once // [P Cesium SelectCesiumIonToken.cpp]

#include "Widgets/SWindow.h"

class FSlateApplication // [P PC PjcStyles.cpp]
{
public:
	static bool IsInitialized() { return !IsRunningCommandlet(); } // [P PC PjcStyles.cpp]
	static FSlateApplication& Get(); // [P PC PjcStyles.cpp]
	const void* FindBestParentWindowHandleForDialogs(const TSharedPtr<SWidget>&) { return this; } // [P Voxel VoxelShaderHooksSettingsCustomization.cpp]
};
