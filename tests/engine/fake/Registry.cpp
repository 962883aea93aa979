#include "AssetRegistry/AssetRegistryModule.h"
#include "HAL/FileManager.h"
#include "Misc/FileHelper.h"
#include "Misc/PackageName.h"
#include "Misc/Paths.h"
#include "State.h"
#include "UObject/Package.h"

using namespace FakeEngine;

FAKE_MODULE(AssetRegistry, FAssetRegistryModule)

static const FString AssetExtension = TEXT(".uasset");
static const FString MapExtension = TEXT(".umap");

const FString& FPackageName::GetAssetPackageExtension() { return AssetExtension; }
const FString& FPackageName::GetMapPackageExtension() { return MapExtension; }
FString FPackageName::GetShortName(const FString& LongName) { return FPaths::GetCleanFilename(LongName); }
FString FPackageName::GetLongPackagePath(const FString& LongName) { return FPaths::GetPath(LongName); }

FString FPackageName::ObjectPathToPackageName(const FString& ObjectPath)
{
	FString Package = ObjectPath;
	ObjectPath.Split(TEXT("."), &Package, nullptr);
	return Package;
}

bool FPackageName::TryConvertLongPackageNameToFilename(const FString& LongName, FString& OutFilename, const FString& Extension)
{
	FString Inside = LongName;
	if (!Inside.RemoveFromStart(TEXT("/Game/")))
	{
		return false;
	}
	OutFilename = FPaths::ProjectContentDir() + Inside + Extension;
	return true;
}

bool FPackageName::TryConvertFilenameToLongPackageName(const FString& Filename, FString& OutLongName)
{
	FString Inside = FPaths::ConvertRelativePathToFull(Filename);
	if (!Inside.RemoveFromStart(FPaths::ConvertRelativePathToFull(FPaths::ProjectContentDir())))
	{
		return false;
	}
	Inside.Split(TEXT("."), &Inside, nullptr);
	OutLongName = TEXT("/Game/") + Inside;
	return true;
}

FString FPackageName::LongPackageNameToFilename(const FString& LongName, const FString& Extension)
{
	FString Filename;
	verify(TryConvertLongPackageNameToFilename(LongName, Filename, Extension));
	return Filename;
}

FString FakeEngine::FileOf(const FString& Package)
{
	FString Stem;
	if (!FPackageName::TryConvertLongPackageNameToFilename(Package, Stem))
	{
		return {};
	}
	return FPaths::ConvertRelativePathToFull(Stem + (FPaths::FileExists(Stem + MapExtension) ? MapExtension : AssetExtension));
}

bool FPackageName::DoesPackageExist(const FString& LongName, FString* OutFilename)
{
	const bool bExists = FPaths::FileExists(FileOf(LongName));
	if (bExists && OutFilename)
	{
		*OutFilename = FromBinaries(FileOf(LongName));
	}
	return bExists;
}

static FAssetData Describe(const FString& Package, const UClass& Class)
{
	FAssetData Data;
	Data.PackageName = FName(Package);
	Data.PackagePath = FName(FPackageName::GetLongPackagePath(Package));
	Data.AssetName = FName(FPackageName::GetShortName(Package));
	Data.AssetClassPath = Class.GetClassPathName();
	return Data;
}

FAssetData::FAssetData(const UObject* Asset) : FAssetData(Describe(Asset->GetPackage()->GetName(), *Asset->GetClass())) {}

bool FAssetData::IsInstanceOf(const UClass* Base) const
{
	const UClass* Class = FindClass(AssetClassPath.GetAssetName().ToString());
	return Class && Class->IsChildOf(Base);
}

/** A commandlet's registry knows only what it has been told to scan. */
static FStoredPackage Known(const FString& Package)
{
	const bool bScanned = !IsRunningCommandlet() || State().bScannedAll || State().Scanned.Contains(Package);
	return bScanned ? ReadStored(FileOf(Package)) : FStoredPackage();
}

static bool Matches(const FARFilter& Filter, const FAssetData& Data, const UClass* Class)
{
	const auto Holds = [&](FName Path)
	{ return Path == Data.PackagePath || (Filter.bRecursivePaths && Data.PackagePath.ToString().StartsWith(Path.ToString() / TEXT(""))); };
	const auto Covers = [&](const FTopLevelAssetPath& Path)
	{ return Path == Data.AssetClassPath || (Filter.bRecursiveClasses && Class->IsChildOf(FindClass(Path.GetAssetName().ToString()))); };
	return (Filter.PackagePaths.IsEmpty() || Filter.PackagePaths.ContainsByPredicate(Holds)) &&
		   (Filter.ClassPaths.IsEmpty() || Filter.ClassPaths.ContainsByPredicate(Covers));
}

IAssetRegistry* IAssetRegistry::Get()
{
	static IAssetRegistry Registry;
	return &Registry;
}

static struct
{
	TMulticastDelegate<void(const FAssetData&)> Added, Updated, UpdatedOnDisk, Removed;
	TMulticastDelegate<void(const FAssetData&, const FString&)> Renamed;
	FSimpleMulticastDelegate FilesLoaded;
} RegistryEvents;

IAssetRegistry::FAssetRemovedEvent& IAssetRegistry::OnAssetRemoved() { return RegistryEvents.Removed; }
TMulticastDelegate<void(const FAssetData&)>& IAssetRegistry::OnAssetAdded() { return RegistryEvents.Added; }
TMulticastDelegate<void(const FAssetData&)>& IAssetRegistry::OnAssetUpdated() { return RegistryEvents.Updated; }
TMulticastDelegate<void(const FAssetData&)>& IAssetRegistry::OnAssetUpdatedOnDisk() { return RegistryEvents.UpdatedOnDisk; }
TMulticastDelegate<void(const FAssetData&, const FString&)>& IAssetRegistry::OnAssetRenamed() { return RegistryEvents.Renamed; }
FSimpleMulticastDelegate& IAssetRegistry::OnFilesLoaded() { return RegistryEvents.FilesLoaded; }

/** A real package that the fake has not written to is a plain object. */
static FAssetData DescribeFile(const FString& Package)
{
	check(FPackageName::DoesPackageExist(Package));
	const UClass* Class = FindClass(ReadStored(FileOf(Package)).Class);
	return Describe(Package, Class ? *Class : *UObject::StaticClass());
}

void FakeEngine::AnnounceAdded(const FString& Package) { RegistryEvents.Added.Broadcast(DescribeFile(Package)); }

void FakeEngine::AnnounceUpdated(const FString& Package, bool bTagsChanged)
{
	if (bTagsChanged)
	{
		RegistryEvents.Updated.Broadcast(DescribeFile(Package));
	}
	RegistryEvents.UpdatedOnDisk.Broadcast(DescribeFile(Package));
}

void FakeEngine::DeleteAsset(const FString& Package)
{
	check(!IsLoaded(Package));
	RegistryEvents.Removed.Broadcast(DescribeFile(Package));
	verify(IFileManager::Get().Delete(*FileOf(Package)));
}

void FakeEngine::RenameAsset(const FString& Package, const FString& NewPackage)
{
	check(!IsLoaded(Package));
	const FString OldPath = DescribeFile(Package).GetObjectPathString();
	const FString OldFile = FileOf(Package);
	const FString& Extension = OldFile.EndsWith(MapExtension) ? MapExtension : AssetExtension;
	TArray<uint8> Bytes;
	verify(FFileHelper::LoadFileToArray(Bytes, *OldFile));
	verify(FFileHelper::SaveArrayToFile(Bytes, *FPackageName::LongPackageNameToFilename(NewPackage, Extension)));
	RegistryEvents.Renamed.Broadcast(DescribeFile(NewPackage), OldPath);
	verify(IFileManager::Get().Delete(*OldFile));
}

bool IAssetRegistry::IsLoadingAssets() const { return false; }
void IAssetRegistry::WaitForCompletion() { NeedGameThread(TEXT("WaitForCompletion")); }

void IAssetRegistry::SearchAllAssets(bool bSynchronous)
{
	RecordOnGameThread(TEXT("SearchAllAssets"));
	State().bScannedAll |= bSynchronous;
}

void IAssetRegistry::ScanFilesSynchronous(const TArray<FString>& Filenames, bool)
{
	for (const FString& Filename : Filenames)
	{
		FString Package;
		if (FPackageName::TryConvertFilenameToLongPackageName(Filename, Package))
		{
			State().Scanned.Add(Package);
		}
		RecordOnGameThread(TEXT("Scan"), Package);
	}
}

bool IAssetRegistry::GetAssets(const FARFilter& Filter, TArray<FAssetData>& OutAssets) const
{
	if (!Filter.bIncludeOnlyOnDiskAssets)
	{
		NeedGameThread(TEXT("A registry query that includes loaded assets"));
	}
	if (Filter.PackageNames.IsEmpty() && Filter.PackagePaths.IsEmpty() && Filter.ClassPaths.IsEmpty())
	{
		return false;
	}
	TArray<FName> Packages = Filter.PackageNames;
	for (const FString& Filename : Packages.IsEmpty() ? FilesBelow(FPaths::ProjectContentDir()) : TArray<FString>())
	{
		FString Package;
		if (FPackageName::TryConvertFilenameToLongPackageName(Filename, Package))
		{
			Packages.AddUnique(FName(Package));
		}
	}
	for (const FName Package : Packages)
	{
		const UClass* Class = FindClass(Known(Package.ToString()).Class);
		if (Class && Matches(Filter, Describe(Package.ToString(), *Class), Class))
		{
			OutAssets.Add(Describe(Package.ToString(), *Class));
		}
	}
	return true;
}

bool IAssetRegistry::GetAssetsByPath(FName Path, TArray<FAssetData>& OutAssets, bool bRecursive, bool bIncludeOnlyOnDiskAssets) const
{
	return GetAssets({{}, {Path}, {}, bRecursive, false, bIncludeOnlyOnDiskAssets}, OutAssets);
}

bool IAssetRegistry::GetAssetsByPackageName(FName Package, TArray<FAssetData>& OutAssets, bool bIncludeOnlyOnDiskAssets, bool) const
{
	return GetAssets({{Package}, {}, {}, false, false, bIncludeOnlyOnDiskAssets}, OutAssets);
}

// Every stored reference is hard and used in game, and each package also refers to its class's module.
bool IAssetRegistry::GetDependencies(FName Package, TArray<FName>& OutPackages, UE::AssetRegistry::EDependencyCategory,
	const UE::AssetRegistry::FDependencyQuery& Query) const
{
	using UE::AssetRegistry::EDependencyQuery;
	const FStoredPackage Stored = Known(Package.ToString());
	if (Stored.Class.IsEmpty())
	{
		return false;
	}
	if (!EnumHasAnyFlags(Query.StandInFlags, EDependencyQuery::Soft | EDependencyQuery::EditorOnly))
	{
		OutPackages.Add(FindClass(Stored.Class)->StandInModule);
		for (const FString& Reference : Stored.References)
		{
			OutPackages.Emplace(Reference);
		}
	}
	return true;
}
