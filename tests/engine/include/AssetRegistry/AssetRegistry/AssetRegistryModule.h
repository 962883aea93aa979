#pragma once // [P PC PjcSubsystem.h]

#include "AssetRegistry/IAssetRegistry.h"
#include "Modules/ModuleManager.h"

class FAssetRegistryModule : public IModuleInterface // [P PC PjcSubsystem.h]
{
public:
	IAssetRegistry& Get() const { return IAssetRegistry::GetChecked(); } // [P Cesium CesiumIonServerManager.cpp]
};
