#pragma once // [U]
#include "CoreMinimal.h"

enum class EWidgetClipping : uint8 { Inherit, ClipToBounds }; // [P Voxel SVoxelSegmentedControl.h]
