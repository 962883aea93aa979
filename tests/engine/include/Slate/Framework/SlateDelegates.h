#pragma once // [P Voxel VoxelCoreEditorMinimal.h]

#include "Input/Reply.h"

using FOnClicked = TDelegate<FReply()>; // [P Voxel SVoxelDetailWidgets.h]
