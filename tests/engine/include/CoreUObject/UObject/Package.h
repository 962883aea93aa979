#pragma once // [P Cesium CesiumFeaturesMetadataComponent.cpp]

#include "UObject/Object.h"

class FMetaData;
class UMetaData;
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
	using StandInMetaDataType = UMetaData;
#else
	FMetaData& GetMetaData() { return StandInMetaData(); } // [P Mcp McpAutomationBridge_AssetWorkflowHandlers.cpp]
	using StandInMetaDataType = FMetaData;
#endif
	StandInMetaDataType& StandInMetaData();
	static bool SavePackage(UPackage* Package, UObject* Asset, const TCHAR* Filename, const FSavePackageArgs& Args); // [P Monolith MonolithGASAbilityActions.cpp]
	static TMulticastDelegate<void(const FString&, UPackage*, FObjectPostSaveContext)> PackageSavedWithContextEvent; // [P Houdini HoudiniEngineEditor.cpp]

private:
	bool bDirty = false;
	TSharedPtr<StandInMetaDataType> MetaData;
};
