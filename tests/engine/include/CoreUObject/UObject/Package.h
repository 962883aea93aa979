#pragma once // [P Cesium CesiumFeaturesMetadataComponent.cpp]

#include "UObject/Object.h"

#if STANDIN_ENGINE_MINOR < 6
#define STANDIN_META_DATA UMetaData
#else
#define STANDIN_META_DATA FMetaData
#endif

class STANDIN_META_DATA;
class FObjectPostSaveContext;
struct FSavePackageArgs;

class UPackage : public UObject // [P PC PjcSubsystem.cpp]
{
	STANDIN_CLASS(UPackage, UObject)

	bool IsDirty() const { return bDirty; } // [P Monolith MonolithNiagaraActions.cpp]
	void SetDirtyFlag(bool bIsDirty) { bDirty = bIsDirty; } // [P Cesium CesiumIonServer.cpp]
	void FullyLoad() {} // [P Cesium CesiumIonServer.cpp]
	UObject* FindAssetInPackage() const; // [P Cesium CesiumIonServer.cpp]
#if STANDIN_ENGINE_MINOR < 6
	UMetaData* GetMetaData() { return &StandInMetaData(); } // [P Houdini HoudiniMaterialTranslator.cpp]
#else
	FMetaData& GetMetaData() { return StandInMetaData(); } // [P Mcp McpAutomationBridge_AssetWorkflowHandlers.cpp]
#endif
	STANDIN_META_DATA& StandInMetaData();
	static bool SavePackage(UPackage* Package, UObject* Asset, const TCHAR* Filename, const FSavePackageArgs& Args); // [P Monolith MonolithGASAbilityActions.cpp]
	static TMulticastDelegate<void(const FString&, UPackage*, FObjectPostSaveContext)> PackageSavedWithContextEvent; // [P Houdini HoudiniEngineEditor.cpp]

private:
	bool bDirty = false;
	TSharedPtr<STANDIN_META_DATA> MetaData;
};
