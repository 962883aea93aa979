#pragma once // [P Cesium CesiumFeaturesMetadataComponent.cpp]

#include "UObject/Object.h"

class FObjectPostSaveContext;
struct FSavePackageArgs;

class UPackage : public UObject // [P PC PjcSubsystem.cpp]
{
	STANDIN_CLASS(UPackage, UObject)

	bool IsDirty() const { return bDirty; } // [P Monolith MonolithNiagaraActions.cpp]
	void SetDirtyFlag(bool bIsDirty) { bDirty = bIsDirty; } // [P Cesium CesiumIonServer.cpp]
	void FullyLoad() {} // [P Cesium CesiumIonServer.cpp]
	UObject* FindAssetInPackage() const; // [P Cesium CesiumIonServer.cpp]
	static bool SavePackage(UPackage* Package, UObject* Asset, const TCHAR* Filename, const FSavePackageArgs& Args); // [P Monolith MonolithGASAbilityActions.cpp]
	static TMulticastDelegate<void(const FString&, UPackage*, FObjectPostSaveContext)> PackageSavedWithContextEvent; // [P Houdini HoudiniEngineEditor.cpp]

private:
	bool bDirty = false;
};
