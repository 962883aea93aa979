// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Assets/CookweightRegistry.h"

#include "AssetRegistry/AssetRegistryModule.h"
#include "AssetRegistry/IAssetRegistry.h"
#include "Modules/ModuleManager.h"

static IAssetRegistry& GetCookweightAssetRegistry()
{
	return FModuleManager::LoadModuleChecked<FAssetRegistryModule>(TEXT("AssetRegistry")).Get();
}

FCookweightRegistry::FCookweightRegistry(bool bInWaitsForScan)
	: AssetRegistry(GetCookweightAssetRegistry())
	, bWaitsForScan(bInWaitsForScan)
{
}

bool FCookweightRegistry::IsScanning()
{
	return GetCookweightAssetRegistry().IsLoadingAssets();
}

TArray<FAssetData> FCookweightRegistry::FindAssets(const FString& Path, bool bIsFolder)
{
	TArray<FAssetData> Assets;
	if (bIsFolder)
	{
		Scanned().GetAssetsByPath(FName(*Path), Assets, /*bRecursive*/ true, /*bIncludeOnlyOnDiskAssets*/ true);
	}
	else
	{
		Scanned().GetAssetsByPackageName(FName(*Path), Assets, /*bIncludeOnlyOnDiskAssets*/ true);
	}
	return Assets;
}

TArray<FName> FCookweightRegistry::FindReferences(FName PackageName, UE::AssetRegistry::EDependencyQuery Query)
{
	TArray<FName> References;
	Scanned().GetDependencies(
		PackageName, References, UE::AssetRegistry::EDependencyCategory::Package, UE::AssetRegistry::FDependencyQuery(Query));
	return References;
}

void FCookweightRegistry::Rescan(const FString& File)
{
	const TArray<FString> Files = {File};
	AssetRegistry.ScanFilesSynchronous(Files, /*bForceRescan*/ true);
}

IAssetRegistry& FCookweightRegistry::Scanned()
{
	if (bWaitsForScan)
	{
		bWaitsForScan = false;
		// A commandlet starts no scan by itself, and its queries would silently find nothing.
		if (IsRunningCommandlet())
		{
			AssetRegistry.SearchAllAssets(/*bSynchronousSearch*/ true);
		}
		else
		{
			AssetRegistry.WaitForCompletion();
		}
	}
	return AssetRegistry;
}
