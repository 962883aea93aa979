#pragma once

#include "AssetRegistry/ARFilter.h"
#include "AssetRegistry/AssetData.h"
#include "Misc/AssetRegistryInterface.h"

class IAssetRegistry
{
public:
	static IAssetRegistry* Get();
	static IAssetRegistry& GetChecked() { return *Get(); }

	bool IsLoadingAssets() const;
	void WaitForCompletion(); // [D Runtime/AssetRegistry/IAssetRegistry/WaitForCompletion]
	void SearchAllAssets(bool bSynchronous);
	void ScanFilesSynchronous(const TArray<FString>& Filenames, bool bForceRescan = false);
	bool GetAssets(const FARFilter& Filter, TArray<FAssetData>& OutAssets) const;
	bool GetAssetsByPath(FName Path, TArray<FAssetData>& OutAssets, bool bRecursive = false, bool bIncludeOnlyOnDiskAssets = false) const;
	bool GetAssetsByPackageName(FName Package, TArray<FAssetData>& OutAssets, bool bIncludeOnlyOnDiskAssets = false, bool bSkipARFilteredAssets = true) const; // [D Runtime/AssetRegistry/IAssetRegistry/GetAssetsByPackageName]
	bool GetDependencies(FName Package, TArray<FName>& OutPackages, UE::AssetRegistry::EDependencyCategory Category = UE::AssetRegistry::EDependencyCategory::Package, const UE::AssetRegistry::FDependencyQuery& Query = {}) const; // [D Runtime/AssetRegistry/IAssetRegistry/GetDependencies]
};
