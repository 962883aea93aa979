#pragma once // [P HotPatcher SHotPatcherPlatformListRow.h]

#include "Widgets/SWidget.h"

class SNullWidget // [P Voxel SVoxelSegmentedControl.h]
{
public:
	static TSharedRef<SWidget> NullWidget; // [P Voxel SVoxelSegmentedControl.h]
};
