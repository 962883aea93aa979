#pragma once // [P Monolith MonolithAudioPerceptionActions.cpp]

#include "UObject/ObjectMacros.h"
#include "UObject/TopLevelAssetPath.h"

struct FARFilter // [P PC SPjcTabAssetsUnused.h]
{
	TArray<FName> PackageNames; // [P PC PjcSubsystem.cpp]
	TArray<FName> PackagePaths; // [P PC PjcSubsystem.cpp]
	TArray<FTopLevelAssetPath> ClassPaths; // [P PC PjcSubsystem.cpp]
	bool bRecursivePaths = false; // [P PC PjcSubsystem.cpp]
	bool bRecursiveClasses = false; // [P Monolith MonolithGASAbilityActions.cpp]
	bool bIncludeOnlyOnDiskAssets = false; // [P UeMcp AssetHandlers.cpp]
};
