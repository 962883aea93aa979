#pragma once // [P Monolith MonolithAudioAssetActions.cpp]

#include "AssetRegistry/ARFilter.h"
#include "AssetRegistry/AssetData.h"
#include "Misc/AssetRegistryInterface.h"

class IAssetRegistry // [P Monolith MonolithGASASCActions.cpp]
{
public:
	static IAssetRegistry* Get(); // [P Monolith MonolithIndexSubsystem.cpp]
	static IAssetRegistry& GetChecked() { return *Get(); } // [P Monolith MonolithAudioAssetActions.cpp]

	using FAssetRemovedEvent = TMulticastDelegate<void(const FAssetData&)>; // [D Runtime/AssetRegistry/IAssetRegistry/DECLARE_TS_MULTICAST_DELEGATE_On-]
	FAssetRemovedEvent& OnAssetRemoved(); // [P Cesium CesiumIonServerManager.cpp]
	TMulticastDelegate<void(const FAssetData&)>& OnAssetAdded(); // [P Cesium CesiumIonServerManager.cpp]
	TMulticastDelegate<void(const FAssetData&)>& OnAssetUpdated(); // [P Cesium CesiumIonServerManager.cpp]
	TMulticastDelegate<void(const FAssetData&)>& OnAssetUpdatedOnDisk(); // [P Houdini SHoudiniToolsPanel.cpp]
	/** The text is the old object path. */
	TMulticastDelegate<void(const FAssetData&, const FString&)>& OnAssetRenamed(); // [P Houdini SHoudiniToolsPanel.cpp]
	FSimpleMulticastDelegate& OnFilesLoaded(); // [P OUU OUUEditorModule.cpp]

	bool IsLoadingAssets() const; // [P Monolith MonolithIndexSubsystem.cpp]
	void WaitForCompletion(); // [D Runtime/AssetRegistry/IAssetRegistry/WaitForCompletion]
	void SearchAllAssets(bool bSynchronous); // [P Monolith MonolithIndexSubsystem.cpp]
	void ScanFilesSynchronous(const TArray<FString>& Filenames, bool bForceRescan = false); // [P Vibe FabImportDriver.cpp]
	bool GetAssets(const FARFilter& Filter, TArray<FAssetData>& OutAssets) const; // [P Monolith MonolithGASAbilityActions.cpp]
	bool GetAssetsByPath(FName Path, TArray<FAssetData>& OutAssets, bool bRecursive = false, bool bIncludeOnlyOnDiskAssets = false) const; // [P UeMcp AssetHandlers.cpp]
	bool GetAssetsByPackageName(FName Package, TArray<FAssetData>& OutAssets, bool bIncludeOnlyOnDiskAssets = false, bool bSkipARFilteredAssets = true) const; // [D Runtime/AssetRegistry/IAssetRegistry/GetAssetsByPackageName]
	bool GetDependencies(FName Package, TArray<FName>& OutPackages, UE::AssetRegistry::EDependencyCategory Category = UE::AssetRegistry::EDependencyCategory::Package, const UE::AssetRegistry::FDependencyQuery& Query = {}) const; // [D Runtime/AssetRegistry/IAssetRegistry/GetDependencies]
};
