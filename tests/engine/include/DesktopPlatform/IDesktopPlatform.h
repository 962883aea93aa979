#pragma once // [P Voxel VoxelSystemUtilities.cpp]

#include "CoreMinimal.h"

namespace EFileDialogFlags
{
enum Type { None, Multiple }; // [P Houdini SNewFilePathPicker.cpp]
}

class IDesktopPlatform // [P Voxel VoxelShaderHooksSettingsCustomization.cpp]
{
public:
	bool OpenDirectoryDialog(const void* ParentWindow, const FString& Title, const FString& DefaultPath, FString& OutFolder); // [P Houdini SNewFilePathPicker.cpp]
	bool OpenFileDialog(const void* ParentWindow, const FString& Title, const FString& DefaultPath, const FString& DefaultFile, const FString& FileTypes, uint32 Flags, TArray<FString>& OutFilenames); // [P Houdini SNewFilePathPicker.cpp]
	bool SaveFileDialog(const void* ParentWindow, const FString& Title, const FString& DefaultPath, const FString& DefaultFile, const FString& FileTypes, uint32 Flags, TArray<FString>& OutFilenames); // [P Voxel VoxelShaderHooksSettingsCustomization.cpp]
};
