#pragma once // [P Cesium CesiumFeaturesMetadataComponent.cpp]

#include "Templates/Casts.h"
#include "UObject/Class.h"

struct FAssetData // [P PC PjcFrontendFilters.h]
{
	FAssetData() = default; // [P PC PjcTypes.h]
	FAssetData(const UObject* Asset); // [P OUU OUUAssetValidatorBase_EngineVersionGlue.h]
	bool IsValid() const { return !PackageName.IsNone(); } // [P PC PjcSubsystem.cpp]
	FString GetObjectPathString() const { return PackageName.ToString() + TEXT(".") + AssetName.ToString(); } // [P Monolith MonolithGASASCActions.cpp]
	UObject* GetAsset() const { return LoadObject<UObject>(nullptr, *GetObjectPathString()); } // [P PC SPjcTabAssetsUnused.cpp]
	bool IsAssetLoaded() const { return FindObject<UObject>(nullptr, *GetObjectPathString()) != nullptr; } // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
	bool IsInstanceOf(const UClass* Base) const; // [P Houdini HoudiniAssetActorFactory.cpp]

	FName PackageName; // [P PC PjcSubsystem.cpp]
	FName PackagePath; // [P PC PjcSubsystem.cpp]
	FName AssetName; // [P Monolith MonolithGASASCActions.cpp]
	FTopLevelAssetPath AssetClassPath; // [P PC PjcSubsystem.cpp]
};
