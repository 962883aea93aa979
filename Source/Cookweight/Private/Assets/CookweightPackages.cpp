// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Assets/CookweightPackages.h"

#include "Assets/CookweightRegistry.h"
#include "CookweightCompatibility.h"
#include "Editor.h"
#include "Engine/StaticMesh.h"
#include "Engine/Texture.h"
#include "FileHelpers.h"
#include "Library/CookweightText.h"
#include "Misc/FeedbackContext.h"
#include "Misc/PackageName.h"
#include "PackageTools.h"
#include "StaticMeshCompiler.h"
#include "TextureCompiler.h"
#include "UObject/Linker.h"
#include "UObject/Package.h"
#include "UObject/SavePackage.h"
#include "UObject/UObjectGlobals.h"

namespace CookweightEngineState
{
static bool IsPlaying()
{
	return GEditor != nullptr && GEditor->PlayWorld != nullptr;
}

/** An unloaded package can linger as an empty shell. One that the user has edited is never taken for that. */
static bool NeedsLoading(const FString& PackageName)
{
	const UPackage* Package = FindPackage(nullptr, *PackageName);
	return Package == nullptr || (Package->FindAssetInPackage() == nullptr && !Package->IsDirty());
}

/** For these assets alone: waiting for everything would include the user's shaders. */
static void FinishBuilding(const TArray<UObject*>& Assets)
{
	TArray<UTexture*> Textures;
	TArray<UStaticMesh*> Meshes;
	for (UObject* Asset : Assets)
	{
		if (UTexture* Texture = Cast<UTexture>(Asset))
		{
			Textures.Add(Texture);
		}
		else if (UStaticMesh* Mesh = Cast<UStaticMesh>(Asset))
		{
			Meshes.Add(Mesh);
		}
	}
	FTextureCompilingManager::Get().FinishCompilation(TArrayView<UTexture* const>(Textures.GetData(), Textures.Num()));
	FStaticMeshCompilingManager::Get().FinishCompilation(TArrayView<UStaticMesh* const>(Meshes.GetData(), Meshes.Num()));
}
}

FCookweightPackages::FCookweightPackages(FCookweightRegistry& InRegistry)
	: Registry(InRegistry)
{
}

UObject* FCookweightPackages::Load(const FString& PackageName)
{
	if (CookweightEngineState::NeedsLoading(PackageName))
	{
		const TArray<FName> Loading = NoteWhatWillLoad(FName(*PackageName));
		LoadPackage(nullptr, *PackageName, LOAD_None);
		// Upgrading an old package as it loads can mark it, but nobody has edited it. It may stay loaded after this action.
		for (const FName& Loaded : Loading)
		{
			if (UPackage* Package = FindPackage(nullptr, *Loaded.ToString()))
			{
				Package->SetDirtyFlag(false);
			}
		}
	}
	UPackage* Package = FindPackage(nullptr, *PackageName);
	if (Package == nullptr)
	{
		return nullptr;
	}
	Package->FullyLoad();
	return Package->FindAssetInPackage();
}

TArray<FName> FCookweightPackages::NoteWhatWillLoad(FName PackageName)
{
	// A mesh brings its materials and their textures, which outweigh it.
	TArray<FName> Pending = {PackageName};
	TArray<FName> Noted;
	while (Pending.Num() > 0)
	{
		const FName Next = Pending.Pop();
		if (!LoadedHere.Contains(Next) && !FPackageName::IsScriptPackage(Next.ToString())
			&& CookweightEngineState::NeedsLoading(Next.ToString()))
		{
			LoadedHere.Add(Next);
			Noted.Add(Next);
			Pending.Append(Registry.FindReferences(Next, UE::AssetRegistry::EDependencyQuery::Hard));
		}
	}
	return Noted;
}

void FCookweightPackages::Unload()
{
	TArray<UPackage*> Loaded;
	for (const FName& PackageName : LoadedHere)
	{
		if (UPackage* Package = FindPackage(nullptr, *PackageName.ToString()))
		{
			// Its build can mark it too, and whatever we changed on purpose has been saved.
			Package->SetDirtyFlag(false);
			Loaded.Add(Package);
		}
	}
	LoadedHere.Empty();
	if (Loaded.Num() > 0 && !CookweightEngineState::IsPlaying())
	{
		UPackageTools::FUnloadPackageParams Params(Loaded);
		CookweightCompatibility::KeepUndoHistory(Params);
		UPackageTools::UnloadPackages(Params);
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
	FinishBuilding(Package->FindAssetInPackage());
	const TArray<UPackage*> Stale = {Package};
	FText Error;
	UPackageTools::ReloadPackages(Stale, Error, EReloadPackagesInteractionMode::AssumePositive);
	return Error.ToString();
}

UObject* FCookweightPackages::FindLoaded(const FString& PackageName)
{
	const UPackage* Package = PackageName.IsEmpty() ? nullptr : FindPackage(nullptr, *PackageName);
	return Package != nullptr ? Package->FindAssetInPackage() : nullptr;
}

void FCookweightPackages::FinishBuilding(UObject* Asset)
{
	const TArray<UObject*> Assets = {Asset};
	CookweightEngineState::FinishBuilding(Assets);
}

void FCookweightPackages::FinishBuilds(const cw_pairs& Packages)
{
	TArray<UObject*> Assets;
	for (const cw_pair& Package : CookweightText::AsView(Packages))
	{
		Assets.Add(FindLoaded(CookweightText::ToString(Package.name)));
	}
	CookweightEngineState::FinishBuilding(Assets);
}

void FCookweightPackages::BeginEdit(UObject& Asset)
{
	FinishBuilding(&Asset);
	Asset.Modify();
	Asset.PreEditChange(nullptr);
}

void FCookweightPackages::EndEdit(UObject& Asset)
{
	Asset.PostEditChange();
	Asset.MarkPackageDirty();
}

FString FCookweightPackages::Save(UObject& Asset)
{
	FinishBuilding(&Asset);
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
		FinishBuilding(Package->FindAssetInPackage());
		ResetLoaders(Package);
	}
}
