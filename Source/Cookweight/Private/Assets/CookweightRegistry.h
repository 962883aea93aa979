// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "AssetRegistry/AssetData.h"
#include "CoreMinimal.h"
#include "Misc/AssetRegistryInterface.h"

class IAssetRegistry;

/** What the Asset Registry knows of saved packages. It loads nothing. Make it on the game thread. */
class FCookweightRegistry
{
public:
	/** Only the game thread may wait for the registry's scan. */
	explicit FCookweightRegistry(bool bInWaitsForScan);

	static bool IsScanning();

	/** The assets in a package, or in a folder and those below it. */
	TArray<FAssetData> FindAssets(const FString& Path, bool bIsFolder);
	TArray<FName> FindReferences(FName PackageName, UE::AssetRegistry::EDependencyQuery Query);
	void Rescan(const FString& File);

private:
	IAssetRegistry& Scanned();

	IAssetRegistry& AssetRegistry;
	bool bWaitsForScan;
};
