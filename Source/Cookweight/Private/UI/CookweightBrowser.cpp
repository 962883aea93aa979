// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/CookweightBrowser.h"

#include "Assets/CookweightRegistry.h"
#include "Editor.h"
#include "Misc/MessageDialog.h"
#include "Subsystems/AssetEditorSubsystem.h"

namespace CookweightBrowser
{
static constexpr int32 MostOpenedUnasked = 10;

static TArray<FAssetData> FindAssets(const TArray<FString>& PackageNames)
{
	FCookweightRegistry Registry(/*bInWaitsForScan*/ false);
	TArray<FAssetData> Assets;
	for (const FString& PackageName : PackageNames)
	{
		Assets.Append(Registry.FindAssets(PackageName, /*bIsFolder*/ false));
	}
	return Assets;
}

void Browse(const TArray<FString>& PackageNames)
{
	TArray<FAssetData> Assets = FindAssets(PackageNames);
	if (Assets.Num() > 0)
	{
		GEditor->SyncBrowserToObjects(Assets);
	}
}

void Open(const TArray<FString>& PackageNames)
{
	const FText Question = FText::Format(NSLOCTEXT("Cookweight", "OpenMany", "Open {0} assets?"), FText::AsNumber(PackageNames.Num()));
	if (PackageNames.Num() > MostOpenedUnasked && FMessageDialog::Open(EAppMsgType::YesNo, Question) != EAppReturnType::Yes)
	{
		return;
	}
	for (const FAssetData& Asset : FindAssets(PackageNames))
	{
		if (UObject* Loaded = Asset.GetAsset())
		{
			GEditor->GetEditorSubsystem<UAssetEditorSubsystem>()->OpenEditorForAsset(Loaded);
		}
	}
}
}
