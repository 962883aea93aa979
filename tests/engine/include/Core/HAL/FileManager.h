#pragma once // [P Cesium CesiumRuntime.cpp]

#include "Containers/UnrealString.h"
#include "Misc/DateTime.h"

class IFileManager // [P PC PjcSubsystem.cpp]
{
public:
	static IFileManager& Get(); // [P PC PjcSubsystem.cpp]
	bool FileExists(const TCHAR* Filename); // [P Monolith MonolithEditorActions.cpp]
	bool IsReadOnly(const TCHAR* Filename); // [P UeMcp AssetHandlers.cpp]
	/** In whole seconds, and MinValue for a file that is missing. */
	FDateTime GetTimeStamp(const TCHAR* Filename); // [P Voxel VoxelSystemUtilities.cpp]
	bool Delete(const TCHAR* Filename, bool bRequireExists = false, bool bEvenReadOnly = false, bool bQuiet = false); // [P PC PjcSubsystem.cpp]
	bool MakeDirectory(const TCHAR* Path, bool bTree = false); // [P Cesium CesiumRuntime.cpp]
	bool DeleteDirectory(const TCHAR* Path, bool bRequireExists = false, bool bTree = false); // [P PC PjcSubsystem.cpp]
};
