#pragma once

#include "AssetRegistry/IAssetRegistry.h"
#include "Modules/ModuleManager.h"

class FAssetRegistryModule : public IModuleInterface
{
public:
	IAssetRegistry& Get() const { return IAssetRegistry::GetChecked(); }
};
