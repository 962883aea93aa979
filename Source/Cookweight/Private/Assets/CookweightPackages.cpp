// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Assets/CookweightPackages.h"

#include "AssetCompilingManager.h"
#include "Assets/CookweightRegistry.h"
#include "Editor.h"
#include "FileHelpers.h"
#include "Misc/FeedbackContext.h"
#include "Misc/PackageName.h"
#include "PackageTools.h"
#include "SourceControlHelpers.h"
#include "Subsystems/AssetEditorSubsystem.h"
#include "UObject/Linker.h"
#include "UObject/Package.h"
#include "UObject/SavePackage.h"
#include "UObject/UObjectGlobals.h"

FCookweightPackages::FCookweightPackages(FCookweightRegistry& InRegistry)
	: Registry(InRegistry)
{
}

UObject* FCookweightPackages::Load(const FString& PackageName)
{
	UPackage* Package = FindPackage(nullptr, *PackageName);
	if (Package == nullptr)
	{
		NoteWhatWillLoad(FName(*PackageName));
		Package = LoadPackage(nullptr, *PackageName, LOAD_None);
	}
	if (Package == nullptr)
	{
		return nullptr;
	}
	Package->FullyLoad();
	FAssetCompilingManager::Get().FinishAllCompilation();
	return Package->FindAssetInPackage();
}

void FCookweightPackages::NoteWhatWillLoad(FName PackageName)
{
	// A mesh brings its materials and their textures, which outweigh it.
	TArray<FName> Pending = {PackageName};
	while (Pending.Num() > 0)
	{
		const FName Next = Pending.Pop();
		if (!LoadedHere.Contains(Next) && !FPackageName::IsScriptPackage(Next.ToString())
			&& FindPackage(nullptr, *Next.ToString()) == nullptr)
		{
			LoadedHere.Add(Next);
			Pending.Append(Registry.FindReferences(Next, UE::AssetRegistry::EDependencyQuery::Hard));
		}
	}
}

void FCookweightPackages::Unload()
{
	TArray<UPackage*> Loaded;
	for (const FName& PackageName : LoadedHere)
	{
		if (UPackage* Package = FindPackage(nullptr, *PackageName.ToString()))
		{
			// Upgrading an old package as it loads can mark it, but nobody has edited it.
			Package->SetDirtyFlag(false);
			Loaded.Add(Package);
		}
	}
	LoadedHere.Empty();
	if (Loaded.Num() == 0)
	{
		return;
	}
	FAssetCompilingManager::Get().FinishAllCompilation();
	if (IsRunningCommandlet())
	{
		// A script that runs as a commandlet may hold other assets, so only these lose the flag that keeps them.
		for (UPackage* Package : Loaded)
		{
			if (UObject* Asset = Package->FindAssetInPackage())
			{
				Asset->ClearFlags(RF_Standalone);
			}
		}
		CollectGarbage(RF_Standalone);
	}
	else
	{
		UPackageTools::UnloadPackages(Loaded);
	}
}

bool FCookweightPackages::HasUnsavedEdits(const FString& PackageName) const
{
	const UPackage* Package = FindPackage(nullptr, *PackageName);
	return Package != nullptr && Package->IsDirty() && !LoadedHere.Contains(FName(*PackageName));
}

FString FCookweightPackages::Reload(const FString& PackageName, const FString& File)
{
	Registry.Rescan(File);
	UPackage* Package = FindPackage(nullptr, *PackageName);
	if (Package == nullptr)
	{
		return FString();
	}
	FAssetCompilingManager::Get().FinishAllCompilation();
	const TArray<UPackage*> Stale = {Package};
	FText Error;
	UPackageTools::ReloadPackages(Stale, Error, EReloadPackagesInteractionMode::AssumePositive);
	return Error.ToString();
}

FString FCookweightPackages::CheckOut(const FString& File)
{
	if (USourceControlHelpers::IsEnabled() && !USourceControlHelpers::CheckOutOrAddFile(File, /*bSilent*/ true))
	{
		return FString::Printf(TEXT("source control refused (%s)"), *USourceControlHelpers::LastErrorMsg().ToString());
	}
	return FString();
}

void FCookweightPackages::BeginEdit(UObject& Asset)
{
	if (GEditor != nullptr && !IsRunningCommandlet())
	{
		GEditor->GetEditorSubsystem<UAssetEditorSubsystem>()->CloseAllEditorsForAsset(&Asset);
	}
	Asset.Modify();
	Asset.PreEditChange(nullptr);
}

void FCookweightPackages::EndEdit(UObject& Asset)
{
	Asset.PostEditChange();
	Asset.MarkPackageDirty();
	FAssetCompilingManager::Get().FinishAllCompilation();
}

FString FCookweightPackages::Save(UObject& Asset)
{
	UPackage* Package = Asset.GetPackage();
	bool bWasSaved = false;
	if (IsRunningCommandlet())
	{
		FSavePackageArgs Arguments;
		Arguments.TopLevelFlags = RF_Standalone;
		// With the default device, a failed save would be fatal.
		Arguments.Error = GWarn;
		FString File;
		bWasSaved = FPackageName::TryConvertLongPackageNameToFilename(Package->GetName(), File, FPackageName::GetAssetPackageExtension())
			&& UPackage::SavePackage(Package, &Asset, *File, Arguments);
	}
	else
	{
		const TArray<UPackage*> Changed = {Package};
		bWasSaved = UEditorLoadingAndSavingUtils::SavePackages(Changed, /*bOnlyDirty*/ false);
	}
	return bWasSaved ? FString() : FString(TEXT("the engine could not save it"));
}

void FCookweightPackages::CloseFile(const FString& PackageName)
{
	if (UPackage* Package = FindPackage(nullptr, *PackageName))
	{
		FAssetCompilingManager::Get().FinishAllCompilation();
		ResetLoaders(Package);
	}
}
