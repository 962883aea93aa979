#pragma once // [P Cesium CesiumFeaturesMetadataComponent.cpp]

#include "UObject/Object.h"

class IAssetEditorInstance // [P CommonValidators CommonValidatorsStatics.cpp]
{
};

class UAssetEditorSubsystem : public UObject // [R AssetEditorSubsystem]
{
	STANDIN_CLASS(UAssetEditorSubsystem, UObject)

	bool OpenEditorForAsset(UObject* Asset); // [P Houdini HoudiniEngineBakeUtils.cpp]
	int32 CloseAllEditorsForAsset(UObject* Asset); // [R AssetEditorSubsystem.close_all_editors_for_asset]
	IAssetEditorInstance* FindEditorForAsset(UObject* Asset, bool bFocusIfOpen); // [P CommonValidators CommonValidatorsStatics.cpp]
};
