#pragma once // [D Editor/PropertyEditor/FDetailsViewArgs/__ctor]

#include "CoreMinimal.h"

struct FDetailsViewArgs // [P PC SPjcTabAssetsUnused.cpp]
{
	enum ENameAreaSettings { HideNameArea, ObjectsUseNameArea }; // [D Editor/PropertyEditor/FDetailsViewArgs/ENameAreaSettings@5.1]

	ENameAreaSettings NameAreaSettings = ObjectsUseNameArea; // [P PC SPjcTabAssetsUnused.cpp]
	uint32 bAllowSearch : 1 = 1; // [P PC SPjcTabAssetsUnused.cpp]
	uint32 bHideSelectionTip : 1 = 0; // [P Voxel VoxelSimpleAssetToolkit.cpp]
	uint32 bShowOptions : 1 = 1; // [P PC SPjcTabAssetsUnused.cpp]
};
