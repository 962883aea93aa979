#pragma once // [U]

#include "CoreMinimal.h"

struct FDetailsViewArgs // [P PC SPjcTabAssetsUnused.cpp]
{
	enum ENameAreaSettings { HideNameArea, ObjectsUseNameArea }; // [U]

	ENameAreaSettings NameAreaSettings = ObjectsUseNameArea; // [P PC SPjcTabAssetsUnused.cpp]
	uint32 bAllowSearch : 1 = 1; // [P PC SPjcTabAssetsUnused.cpp]
	uint32 bHideSelectionTip : 1 = 0; // [P Voxel VoxelSimpleAssetToolkit.cpp]
	uint32 bShowOptions : 1 = 1; // [P PC SPjcTabAssetsUnused.cpp]
};
