#include "Engine/World.h"
#include "FileHelpers.h"
#include "Misc/FileHelper.h"
#include "Misc/PackageName.h"
#include "Misc/Paths.h"
#include "PackageTools.h"
#include "SourceControlHelpers.h"
#include "StandIn/Reflection.h"
#include "State.h"
#include "UObject/Linker.h"
#include "UObject/MetaData.h"
#include "UObject/ObjectSaveContext.h"
#include "UObject/Package.h"
#include "UObject/SavePackage.h"

using namespace FakeEngine;

namespace
{
/** Ends a file that the fake wrote, and says where the fake's part begins. */
struct FFooter
{
	static constexpr uint32 Expected = 0x454b4146;
	int32 Start = 0;
	uint32 Magic = Expected;
	/** A real package ends so too, which keeps one that stands in front readable. */
	uint32 PackageTag = 0x9E2A83C1;
};

const TCHAR* const TransientName = TEXT("/Engine/Transient");

void SerializeStored(StandIn::FArchive& Archive, FStoredPackage& Stored)
{
	Archive << Stored.Class << Stored.References << Stored.Saves << Stored.Asset << Stored.MetaData;
}

bool ReadInto(UPackage& Package)
{
	const FStoredPackage Stored = ReadStored(FileOf(Package.GetName()));
	if (Stored.Class.IsEmpty())
	{
		return false;
	}
	UObject* Asset = NewObject<UObject>(
		&Package, FindClass(Stored.Class), FName(FPackageName::GetShortName(Package.GetName())), RF_Public | RF_Standalone);
	StandIn::FArchive Archive(Stored.Asset);
	Asset->StandInSerialize(Archive);
	Asset->StandInSettledState = Snapshot(*Asset);
	Asset->StandInStartBuild();
	TMap<FString, FString>& MetaData = Package.StandInMetaData().StandInValues;
	MetaData.Empty();
	for (int32 Index = 0; Index < Stored.MetaData.Num(); Index += 2)
	{
		MetaData.Add(Stored.MetaData[Index], Stored.MetaData[Index + 1]);
	}
	State().OpenFiles.Add(Package.GetName());
	Package.SetDirtyFlag(false);
	return true;
}
}

FStoredPackage FakeEngine::ReadStored(const FString& Filename)
{
	FStoredPackage Stored;
	FFileHelper::LoadFileToArray(Stored.RealBytes, *Filename);
	FFooter Footer{0, 0};
	const int32 End = Stored.RealBytes.Num() - int32(sizeof(Footer));
	if (End > 0)
	{
		FMemory::Memcpy(&Footer, &Stored.RealBytes[End], sizeof(Footer));
	}
	if (Footer.Magic == FFooter::Expected)
	{
		StandIn::FArchive Archive(Stored.RealBytes);
		Archive.Position = Footer.Start;
		SerializeStored(Archive, Stored);
		Stored.RealBytes.SetNum(Footer.Start);
	}
	return Stored;
}

bool FakeEngine::WriteStored(const FString& Filename, FStoredPackage Stored)
{
	FFooter Footer{Stored.RealBytes.Num()};
	StandIn::FArchive Archive;
	Archive.Bytes = Stored.RealBytes;
	SerializeStored(Archive, Stored);
	Archive << Footer;
	return FFileHelper::SaveArrayToFile(Archive.Bytes, *Filename);
}

UObject* StandIn::FindObject(UObject* Outer, const TCHAR* Name, bool bLoad)
{
	const FString Path = Outer ? Outer->GetPathName() + TEXT(".") + Name : FString(Name);
	FString Package = Path;
	const bool bNamesObject = Path.Split(TEXT("."), &Package, nullptr);
	if (bLoad && !LoadPackage(nullptr, *Package, LOAD_None))
	{
		return nullptr;
	}
	const FString Wanted = bLoad && !bNamesObject ? Path + TEXT(".") + FPackageName::GetShortName(Path) : Path;
	UObject** Found = Objects().FindByPredicate([&Wanted](const UObject* Object) { return Object->GetPathName() == Wanted; });
	return Found ? *Found : nullptr;
}

UObject* StandIn::TransientPackage() { return GetTransientPackage(); }

UPackage* GetTransientPackage()
{
	UPackage* Package = CreatePackage(TransientName);
	Package->AddToRoot();
	return Package;
}

UPackage* FindPackage(UObject*, const TCHAR* Name)
{
	NeedGameThread(TEXT("FindPackage"));
	return FindObject<UPackage>(nullptr, Name);
}

UPackage* CreatePackage(const TCHAR* Name)
{
	UPackage* Existing = FindPackage(nullptr, Name);
	return Existing ? Existing : NewObject<UPackage>(nullptr, FName(Name));
}

UPackage* LoadPackage(UPackage*, const TCHAR* Name, uint32)
{
	UPackage* Package = FindPackage(nullptr, Name);
	if (Package && Package->FindAssetInPackage())
	{
		return Package;
	}
	if (ReadStored(FileOf(Name)).Class.IsEmpty())
	{
		return nullptr;
	}
	RecordOnGameThread(TEXT("Load"), Name);
	Package = CreatePackage(Name);
	ReadInto(*Package);
	State().PeakLoaded = FMath::Max(State().PeakLoaded, LoadedPackages());
	return Package;
}

void ResetLoaders(UObject* Outer)
{
	check(Outer);
	RecordOnGameThread(TEXT("ResetLoaders"), Outer->GetPackage()->GetName());
	State().OpenFiles.Remove(Outer->GetPackage()->GetName());
}

bool FakeEngine::IsLoaded(const FString& Package) { return FindPackage(nullptr, *Package) != nullptr; }

int32 FakeEngine::LoadedPackages()
{
	return Objects()
		.FilterByPredicate([](const UObject* Object) { return Object->IsA<UPackage>() && Object->GetName().StartsWith(TEXT("/Game/")); })
		.Num();
}

UObject* UPackage::FindAssetInPackage() const
{
	UObject** Found =
		Objects().FindByPredicate([this](const UObject* Object) { return Object->GetOuter() == this && Object->HasAnyFlags(RF_Public); });
	return Found ? *Found : nullptr;
}

STANDIN_META_DATA& UPackage::StandInMetaData()
{
	if (!MetaData)
	{
		MetaData = MakeShared<STANDIN_META_DATA>();
	}
	return *MetaData;
}

TMulticastDelegate<void(const FString&, UPackage*, FObjectPostSaveContext)> UPackage::PackageSavedWithContextEvent;

bool UPackage::SavePackage(UPackage* Package, UObject* Asset, const TCHAR* Filename, const FSavePackageArgs& Args)
{
	const FString Name = Package->GetName();
	RecordOnGameThread(TEXT("Save"), Name);
	UObject* Saved = Package->FindAssetInPackage();
	if (!Saved || (Asset != Saved && !Saved->HasAnyFlags(Args.TopLevelFlags)))
	{
		Complain(Name + TEXT(" was saved with neither its asset nor flags that select it"));
		return false;
	}
	StallForBuild(*Saved);
	CheckSettled(*Saved);
	Saved->StandInCheckFinished();
	FStoredPackage Stored = ReadStored(Filename);
	if (State().bSourceControl && Stored.Saves > 0 && !State().CheckedOut.Contains(Name) && !State().IgnoredFiles.Contains(Name) &&
		!State().bQuiet)
	{
		Complain(Name + TEXT(" was saved without being checked out"));
	}
	Stored.Class = Saved->GetClass()->GetName();
	Stored.Asset = Snapshot(*Saved);
	Stored.Saves += 1;
	Stored.MetaData.Empty();
	for (const auto& Pair : Package->StandInMetaData().StandInValues)
	{
		Stored.MetaData.Append({Pair.Key, Pair.Value});
	}
	// A map keeps the references that AddMap gave it.
	if (!Saved->IsA<UWorld>())
	{
		Stored.References.Empty();
		for (const UObject* Other : Saved->StandInReferences())
		{
			Stored.References.AddUnique(Other->GetPackage()->GetName());
		}
	}
	if (State().FailingSaves.Contains(Name) || !WriteStored(Filename, Stored))
	{
		if (!Args.Error && !(Args.SaveFlags & SAVE_NoError))
		{
			Complain(Name + TEXT(" failed to save, which is fatal with the default error device"));
		}
		StandIn::Log(
			{"LogSavePackage"}, Args.SaveFlags & SAVE_NoError ? ELogVerbosity::Warning : ELogVerbosity::Error, TEXT("Cannot save ") + Name);
		return false;
	}
	Saved->StandInSettledState = Stored.Asset;
	Package->SetDirtyFlag(false);
	State().OpenFiles.Remove(Name);
	PackageSavedWithContextEvent.Broadcast(Filename, Package, {});
	Record(TEXT("Saved"), Name);
	return true;
}

bool UEditorLoadingAndSavingUtils::SavePackages(const TArray<UPackage*>& Packages, bool bOnlyDirty)
{
	bool bAllSaved = true;
	for (UPackage* Package : Packages)
	{
		if (bOnlyDirty && !Package->IsDirty())
		{
			continue;
		}
		if (State().bSourceControl && !State().CheckedOut.Contains(Package->GetName()) &&
			!State().IgnoredFiles.Contains(Package->GetName()))
		{
			USourceControlHelpers::CheckOutOrAddFile(Package->GetName());
		}
		bAllSaved &= UPackage::SavePackage(Package, nullptr, *FileOf(Package->GetName()), {RF_Standalone, SAVE_NoError});
	}
	return bAllSaved;
}

// The user agrees to every prompt.
FEditorFileUtils::EPromptReturnCode FEditorFileUtils::PromptForCheckoutAndSave(
	const TArray<UPackage*>& Packages, bool bCheckDirty, bool bPromptToSave)
{
	if (bPromptToSave)
	{
		RecordOnGameThread(TEXT("PromptToSave"));
	}
	return UEditorLoadingAndSavingUtils::SavePackages(Packages, bCheckDirty) ? PR_Success : PR_Failure;
}

void FakeEngine::SaveAsset(const FString& Package)
{
	UPackage* Loaded = FindPackage(nullptr, *Package);
	check(Loaded);
	{
		const TGuardValue<bool> Quiet(State().bQuiet, true);
		const TGuardValue Unheard(UPackage::PackageSavedWithContextEvent, {});
		verify(UEditorLoadingAndSavingUtils::SavePackages({Loaded}, false));
	}
	UPackage::PackageSavedWithContextEvent.Broadcast(FileOf(Package), Loaded, {});
}

bool UPackageTools::UnloadPackages(const TArray<UPackage*>& Packages)
{
	FText Error;
	const bool bChanged = UnloadPackages(Packages, Error);
	if (!Error.IsEmpty())
	{
		Record(TEXT("Dialog"), Error.ToString());
	}
	return bChanged;
}

bool UPackageTools::UnloadPackages(const TArray<UPackage*>& Packages, FText& OutError, bool bUnloadDirtyPackages)
{
	FUnloadPackageParams Params(Packages);
	Params.bUnloadDirtyPackages = bUnloadDirtyPackages;
	const bool bChanged = UnloadPackages(Params);
	OutError = Params.OutErrorMessage;
	return bChanged;
}

int32 FakeEngine::UndoResets() { return State().UndoResets; }

// A package that something still refers to stays loaded.
bool UPackageTools::UnloadPackages(FUnloadPackageParams& Params)
{
	bool bResetsUndo = !State().bQuiet;
#if STANDIN_ENGINE_MINOR >= 5
	bResetsUndo &= Params.bResetTransBuffer;
#endif
	State().UndoResets += bResetsUndo ? 1 : 0;
	TArray<FString> Released;
	for (const UPackage* Package : Params.Packages)
	{
		if (Package->IsDirty() && !Params.bUnloadDirtyPackages)
		{
			Params.OutErrorMessage = FText::FromString(Package->GetName() + TEXT(" is modified and cannot be unloaded"));
		}
		else if (UObject* Asset = Package->FindAssetInPackage())
		{
			State().OpenEditors.Remove(Package->GetName());
			Asset->ClearFlags(RF_Standalone);
			Released.Add(Asset->GetPathName());
		}
	}
	CollectGarbage(RF_Standalone);
	for (const FString& Path : Released)
	{
		if (UObject* Survivor = FindObject<UObject>(nullptr, *Path))
		{
			Survivor->SetFlags(RF_Standalone);
		}
	}
	return !Released.IsEmpty();
}

// The asset is a new object afterwards, as in the engine.
bool UPackageTools::ReloadPackages(const TArray<UPackage*>& Packages, FText& OutError, EReloadPackagesInteractionMode Mode)
{
	bool bChanged = false;
	for (UPackage* Package : Packages)
	{
		RecordOnGameThread(TEXT("Reload"), Package->GetName());
		const FStoredPackage Stored = ReadStored(FileOf(Package->GetName()));
		UObject* Old = Package->FindAssetInPackage();
		if (!Old || Stored.Class.IsEmpty() || (Package->IsDirty() && Mode != EReloadPackagesInteractionMode::AssumePositive))
		{
			OutError = FText::FromString(Package->GetName() + TEXT(" cannot be reloaded"));
			continue;
		}
		const bool bReplaced = !Package->IsDirty() && Stored.Asset != Old->StandInSettledState;
		if (bReplaced && State().OpenFiles.Contains(Package->GetName()))
		{
			Complain(Package->GetName() + TEXT(" was overwritten while its loader held the file open"));
		}
		Old->StandInFlags = RF_NoFlags;
		Old->StandInName = TEXT("Reloaded");
		bChanged |= ReadInto(*Package);
		for (UObject* Other : Objects())
		{
			Other->StandInReplace(Old, Package->FindAssetInPackage());
		}
	}
	CollectGarbage(RF_Standalone);
	return bChanged;
}
