#pragma once // [D Editor/ContentBrowser/UContentBrowserFolderContext]

#include "AssetRegistry/AssetData.h"

class UContentBrowserFolderContext : public UObject // [D Editor/ContentBrowser/UContentBrowserFolderContext]
{
	STANDIN_CLASS(UContentBrowserFolderContext, UObject)

	const TArray<FString>& GetSelectedPackagePaths() const { return SelectedPackagePaths; } // [D Editor/ContentBrowser/UContentBrowserFolderContext/GetSelectedPackagePaths@5.4]
	TArray<FString> SelectedPackagePaths; // [D Editor/ContentBrowser/UContentBrowserFolderContext]
};

class UContentBrowserAssetContextMenuContext : public UObject // [R ContentBrowserAssetContextMenuContext]
{
	STANDIN_CLASS(UContentBrowserAssetContextMenuContext, UObject)

	TArray<FAssetData> SelectedAssets; // [R ContentBrowserAssetContextMenuContext.selected_assets]
};
