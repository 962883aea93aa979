#pragma once // [D Developer/MessageLog/FMessageLogInitializationOptions/__ctor@5.5]

#include "CoreMinimal.h"

struct FMessageLogInitializationOptions // [P Voxel VoxelMessagesEditor.cpp]
{
	bool bShowPages = false; // [P Voxel VoxelMessagesEditor.cpp]
	bool bShowFilters = false; // [P Voxel VoxelMessagesEditor.cpp]
};
