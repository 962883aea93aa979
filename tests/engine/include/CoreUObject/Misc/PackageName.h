#pragma once // [P Cesium CesiumFeaturesMetadataComponent.cpp]

#include "CoreMinimal.h"

class FPackageName // [P PC PjcSubsystem.cpp]
{
public:
	static const FString& GetAssetPackageExtension(); // [P Monolith MonolithGASAbilityActions.cpp]
	static const FString& GetMapPackageExtension(); // [P Monolith MonolithEditorMapActions.cpp]
	static FString GetShortName(const FString& LongName); // [P Cesium CesiumGeoreference.cpp]
	static FString GetLongPackagePath(const FString& LongName); // [P Monolith MonolithAudioBatchActions.cpp]
	static FString ObjectPathToPackageName(const FString& ObjectPath); // [P OUU OUUContentBrowserExtensions.cpp]
	static bool IsScriptPackage(const FString& LongName) { return LongName.StartsWith(TEXT("/Script/")); } // [P HotPatcher FlibHotPatcherCoreHelper.cpp]
	static bool DoesPackageExist(const FString& LongName, FString* OutFilename = nullptr); // [P Monolith MonolithIndexSubsystem.cpp]
	static bool TryConvertLongPackageNameToFilename(const FString& LongName, FString& OutFilename, const FString& Extension = TEXT("")); // [P Monolith MonolithGASTagActions.cpp]
	static bool TryConvertFilenameToLongPackageName(const FString& Filename, FString& OutLongName); // [P Monolith MonolithMeshAdvancedLevelActions.cpp]
	static FString LongPackageNameToFilename(const FString& LongName, const FString& Extension = TEXT("")); // [P Monolith MonolithGASAbilityActions.cpp]
};
