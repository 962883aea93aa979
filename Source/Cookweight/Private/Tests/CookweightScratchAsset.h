// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "Assets/CookweightPackages.h"
#include "Assets/CookweightRegistry.h"
#include "CookweightLibrary.h"
#include "CoreMinimal.h"
#include "HAL/FileManager.h"
#include "Misc/AutomationTest.h"
#include "Misc/PackageName.h"
#include "Misc/Paths.h"
#include "PackageTools.h"
#include "UObject/Package.h"
#include "UObject/UObjectGlobals.h"

namespace CookweightTests
{
/** An asset that is saved in the project for the length of a test. */
class FScratchAsset
{
public:
	explicit FScratchAsset(const TCHAR* InName)
		: Name(InName)
		, PackageName(FString(TEXT("/Game/CookweightTests")) / InName)
	{
		FPackageName::TryConvertLongPackageNameToFilename(PackageName, File, FPackageName::GetAssetPackageExtension());
	}

	FScratchAsset(const FScratchAsset&) = delete;
	FScratchAsset& operator=(const FScratchAsset&) = delete;

	~FScratchAsset()
	{
		Unload();
		IFileManager::Get().Delete(*File);
	}

	template <typename AssetType>
	AssetType& Create() const
	{
		return *NewObject<AssetType>(CreatePackage(*PackageName), FName(*Name), RF_Public | RF_Standalone);
	}

	bool Save(UObject& Asset) const
	{
		FCookweightPackages::EndEdit(Asset);
		const bool bWasSaved = FCookweightPackages::Save(Asset).IsEmpty();
		FCookweightRegistry(true).Rescan(FPaths::ConvertRelativePathToFull(File));
		return bWasSaved;
	}

	/** From its file, and built, so that a test sees what was really saved. */
	template <typename AssetType>
	AssetType* Load() const
	{
		Unload();
		FCookweightRegistry Registry(true);
		FCookweightPackages(Registry).Load(PackageName);
		return Find<AssetType>();
	}

	/** As it is in memory, and built. */
	template <typename AssetType>
	AssetType* Find() const
	{
		UObject* Asset = FCookweightPackages::FindLoaded(PackageName);
		FCookweightPackages::FinishBuilding(Asset);
		return Cast<AssetType>(Asset);
	}

	TArray<FString> AsPaths() const { return {PackageName}; }

private:
	void Unload() const
	{
		if (UPackage* Package = FindPackage(nullptr, *PackageName))
		{
			Package->SetDirtyFlag(false);
			const TArray<UPackage*> Packages = {Package};
			UPackageTools::UnloadPackages(Packages);
		}
	}

	FString Name;
	FString PackageName;
	FString File;
};

inline bool Succeeded(FAutomationTestBase& Test, const FCookweightOutcome& Outcome)
{
	return Test.TestEqual(*Outcome.Summary, Outcome.ExitCode, 0);
}

/** Only after a run that changed something. Otherwise it would undo the user's last. */
inline bool Revert(FAutomationTestBase& Test)
{
	return Succeeded(Test, UCookweightLibrary::RevertLastRun(TMap<FString, FString>(), /*bApply*/ true));
}
}
