#pragma once

#include "CoreMinimal.h"

struct FDetailsViewArgs
{
	enum ENameAreaSettings { HideNameArea, ObjectsUseNameArea };

	ENameAreaSettings NameAreaSettings = ObjectsUseNameArea; // [P PC SPjcTabAssetsUnused.cpp]
	uint32 bAllowSearch : 1 = 1; // [P PC SPjcTabAssetsUnused.cpp]
	uint32 bHideSelectionTip : 1 = 0;
	uint32 bShowOptions : 1 = 1;
};
