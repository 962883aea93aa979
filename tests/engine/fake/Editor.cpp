#include "Editor.h"
#include "AssetManagerEditorModule.h"
#include "AssetRegistry/IAssetRegistry.h"
#include "EditorValidatorBase.h"
#include "Engine/StaticMesh.h"
#include "Engine/World.h"
#include "MeshDescription.h"
#include "Misc/CoreDelegates.h"
#include "Misc/DataValidation.h"
#include "Misc/PackageName.h"
#include "StandIn/Reflection.h"
#include "State.h"
#include "Subsystems/ImportSubsystem.h"
#include "UObject/Package.h"
#include "UObject/StrongObjectPtr.h"
#include "UObject/WeakObjectPtrTemplates.h"

using namespace FakeEngine;

FAKE_CLASS("UnrealEd", UImportSubsystem)
FAKE_CLASS("DataValidation", UEditorValidatorBase)
FAKE_MODULE(AssetManagerEditor, IAssetManagerEditorModule)

namespace
{
UEditorEngine OnlyEditor;
TWeakObjectPtr<UWorld> EditorWorld;

/** A map that the fake has not written, such as a real one, opens empty. */
void MakeEditorWorld(const FString& Package)
{
	const TGuardValue<bool> Quiet(State().bQuiet, true);
	if (EditorWorld.IsValid())
	{
		EditorWorld->RemoveFromRoot();
	}
	UWorld* World = Cast<UWorld>(LoadAsset(Package));
	if (!World)
	{
		World = NewObject<UWorld>(CreatePackage(*Package), FName(FPackageName::GetShortName(Package)), RF_Public | RF_Standalone);
	}
	World->AddToRoot();
	EditorWorld = World;
}

void RecordEach(const TCHAR* Call, const TArray<FName>& Packages)
{
	for (const FName Package : Packages)
	{
		RecordOnGameThread(Call, Package.ToString());
	}
}

void AppendTexts(TArray<FString>& Lines, const TArray<FText>& Added)
{
	for (const FText& Text : Added)
	{
		Lines.Add(Text.ToString());
	}
}

void RunValidator(UEditorValidatorBase& Validator, UObject& Asset, FValidation& Found)
{
	FDataValidationContext Context;
#if STANDIN_ENGINE_MINOR < 4
	if (!Validator.CanValidateAsset_Implementation(&Asset))
	{
		return;
	}
	const EDataValidationResult Result = Validator.ValidateLoadedAsset_Implementation(&Asset, Context.StandInErrors);
#else
	if (!Validator.CanValidateAsset_Implementation(FAssetData(&Asset), &Asset, Context))
	{
		return;
	}
	const EDataValidationResult Result = Validator.ValidateLoadedAsset_Implementation(FAssetData(&Asset), &Asset, Context);
#endif
	if (Result == EDataValidationResult::NotValidated || Validator.StandInResult == EDataValidationResult::NotValidated)
	{
		Complain(Validator.GetClass()->GetName() + TEXT(" took an asset, but neither passed nor failed it"));
	}
	Found.bChecked = true;
	Found.bFailed |= Result == EDataValidationResult::Invalid || Validator.StandInResult == EDataValidationResult::Invalid;
	AppendTexts(Found.Warnings, Validator.StandInWarnings);
	AppendTexts(Found.Warnings, Context.StandInWarnings);
	AppendTexts(Found.Errors, Validator.StandInErrors);
	AppendTexts(Found.Errors, Context.StandInErrors);
}
}

UEditorEngine* GEditor = &OnlyEditor;
TMulticastDelegate<void(const FString&, bool)> FEditorDelegates::OnMapOpened;

PRAGMA_DISABLE_DEPRECATION_WARNINGS
FSimpleMulticastDelegate FCoreDelegates::OnPostEngineInit;

#if STANDIN_ENGINE_MINOR >= 8
FSimpleMulticastDelegate& FCoreDelegates::GetOnPostEngineInit() { return OnPostEngineInit; }
#endif

// Each start is a new process, in which nothing is bound yet.
void FakeEngine::AnnounceEngineInit()
{
	FCoreDelegates::OnPostEngineInit.Broadcast();
	FCoreDelegates::OnPostEngineInit.Clear();
	if (!IsRunningCommandlet())
	{
		IAssetRegistry::GetChecked().OnFilesLoaded().Broadcast();
	}
}
PRAGMA_ENABLE_DEPRECATION_WARNINGS

FWorldContext& UEditorEngine::GetEditorWorldContext()
{
	static FWorldContext Context;
	return Context;
}

UWorld* FWorldContext::World() const
{
	NeedGameThread(TEXT("The editor's world"));
	if (!EditorWorld.IsValid())
	{
		MakeEditorWorld(TEXT("/Temp/Untitled_0"));
	}
	return EditorWorld.Get();
}

void FakeEngine::OpenLevel(const FString& Package)
{
	MakeEditorWorld(Package);
	FEditorDelegates::OnMapOpened.Broadcast(FromBinaries(FileOf(Package)), false);
}

void UEditorEngine::SyncBrowserToObjects(const TArray<UObject*>& Objects, bool) { SyncBrowserToObjects(TArray<FAssetData>(Objects)); }

void UEditorEngine::SyncBrowserToObjects(const TArray<FAssetData>& Assets, bool)
{
	for (const FAssetData& Asset : Assets)
	{
		RecordOnGameThread(TEXT("Browse"), Asset.PackageName.ToString());
	}
}

void IAssetManagerEditorModule::OpenReferenceViewerUI(const TArray<FName>& Packages) { RecordEach(TEXT("ReferenceViewer"), Packages); }
void IAssetManagerEditorModule::OpenSizeMapUI(const TArray<FName>& Packages) { RecordEach(TEXT("SizeMap"), Packages); }

void FakeEngine::ReimportMesh(const FString& Package, const FMeshDescription& Lod0)
{
	const auto Replace = [&Lod0](UObject& Asset)
	{
		UStaticMesh& Mesh = *CastChecked<UStaticMesh>(&Asset);
		Mesh.CreateMeshDescription(0, Lod0);
		Mesh.CommitMeshDescription(0);
	};
	EditAsset(Package, Replace, false);
	UImportSubsystem* Imports = GEditor->GetEditorSubsystem<UImportSubsystem>();
	Imports->OnAssetPostImport.Broadcast(nullptr, LoadAsset(Package));
	Imports->OnAssetReimport.Broadcast(LoadAsset(Package));
}

FValidation FakeEngine::RunValidators(const FString& Package)
{
	const TStrongObjectPtr<UObject> Asset(LoadAsset(Package));
	check(Asset);
	FValidation Found;
	for (const UClass* Class : Classes())
	{
		if (Class->IsChildOf(UEditorValidatorBase::StaticClass()))
		{
			const TStrongObjectPtr<UEditorValidatorBase> Validator(NewObject<UEditorValidatorBase>(GetTransientPackage(), Class));
			if (Validator->StandInIsEnabled())
			{
				RunValidator(*Validator, *Asset, Found);
			}
		}
	}
	return Found;
}
