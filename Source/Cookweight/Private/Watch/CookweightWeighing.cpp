// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Watch/CookweightWeighing.h"

#include "AssetRegistry/AssetRegistryModule.h"
#include "AssetRegistry/IAssetRegistry.h"
#include "Assets/CookweightRegistry.h"
#include "CoreGlobals.h"
#include "Editor.h"
#include "Engine/World.h"
#include "Library/CookweightResult.h"
#include "Misc/ConfigCacheIni.h"
#include "Misc/Paths.h"
#include "Modules/ModuleManager.h"
#include "UObject/ObjectSaveContext.h"
#include "UObject/Package.h"

#define LOCTEXT_NAMESPACE "Cookweight"

namespace CookweightWeighing
{
static const TCHAR* const ConfigSection = TEXT("Cookweight.MapCost");

/** A burst of saves causes one weighing. */
static constexpr float SecondsOfQuiet = 2.0f;

/** A large project spends at most a fifth of the time being weighed. */
static constexpr float RestPerSecondWeighing = 4.0f;

static TSharedPtr<FCookweightWeighing> Instance;
}

FCookweightWeighing& FCookweightWeighing::Get()
{
	if (!CookweightWeighing::Instance.IsValid())
	{
		CookweightWeighing::Instance = MakeShared<FCookweightWeighing>();
		CookweightWeighing::Instance->Start();
	}
	return *CookweightWeighing::Instance;
}

void FCookweightWeighing::Release()
{
	CookweightWeighing::Instance.Reset();
}

FString FCookweightWeighing::GetOpenLevel()
{
	const UWorld* World = GEditor != nullptr ? GEditor->GetEditorWorldContext().World() : nullptr;
	return World != nullptr ? World->GetPackage()->GetName() : FString(TEXT("/Temp/Untitled"));
}

void FCookweightWeighing::Start()
{
	FString Keeps;
	GConfig->GetString(CookweightWeighing::ConfigSection, TEXT("KeepUpToDate"), Keeps, GEditorPerProjectIni);
	GConfig->GetString(CookweightWeighing::ConfigSection, TEXT("Build"), BuildFolder, GEditorPerProjectIni);
	bKeepsUpToDate = Keeps != TEXT("False");
	Status = {LOCTEXT("MapCost", "Map Cost"), LOCTEXT("NotWeighed", "The maps have not been weighed yet."), CW_STATE_NONE};

	// These bindings are weak, and end with this object. A sync reaches the registry through its watch on the content folders.
	IAssetRegistry& Registry = FModuleManager::LoadModuleChecked<FAssetRegistryModule>(TEXT("AssetRegistry")).Get();
	Registry.OnAssetAdded().AddSP(this, &FCookweightWeighing::HandleAssetEvent);
	Registry.OnAssetUpdatedOnDisk().AddSP(this, &FCookweightWeighing::HandleAssetEvent);
	Registry.OnAssetRemoved().AddSP(this, &FCookweightWeighing::HandleAssetEvent);
	UPackage::PackageSavedWithContextEvent.AddSP(this, &FCookweightWeighing::HandlePackageSaved);
}

void FCookweightWeighing::Tick(float DeltaTime)
{
	SecondsSinceChange += DeltaTime;
	if (bHasNewChange.exchange(false))
	{
		bIsOld = true;
		SecondsSinceChange = 0.0f;
	}

	if (Task.IsRunning())
	{
		SecondsWeighing += DeltaTime;
	}
	else
	{
		SecondsSinceWeighing += DeltaTime;
	}

	if (const TSharedPtr<FCookweightResult> Arrived = Task.TakeResult())
	{
		Result = Arrived;
		SecondsSinceWeighing = 0.0f;
		StatusLevel.Empty();
	}
	else if (IsDue())
	{
		bIsOld = false;
		bIsWanted = false;
		SecondsWeighing = 0.0f;
		Task.Start(MakeRequest(TEXT("MapCost")).Follow(nullptr));
	}
	UpdateStatus();
}

bool FCookweightWeighing::IsDue() const
{
	if (Task.IsRunning() || GIsSlowTask || FCookweightRegistry::IsScanning())
	{
		return false;
	}
	const bool bIsPlaying = GEditor != nullptr && GEditor->PlayWorld != nullptr;
	const bool bHasRested = SecondsSinceChange >= CookweightWeighing::SecondsOfQuiet
		&& SecondsSinceWeighing >= SecondsWeighing * CookweightWeighing::RestPerSecondWeighing;
	return bIsWanted || (bKeepsUpToDate && bIsOld && bHasRested && !bIsPlaying);
}

void FCookweightWeighing::UpdateStatus()
{
	if (!Result.IsValid())
	{
		return;
	}
	const FString Level = GetOpenLevel();
	if (Level != StatusLevel)
	{
		StatusLevel = Level;
		StatusTask.Cancel();
		if (HasMaps())
		{
			StatusTask.Start(FCookweightRequest(TEXT("MapStatus")).Follow(Result).Add(TEXT("Map"), Level));
		}
		else
		{
			ShowFailure(*Result);
		}
	}
	if (const TSharedPtr<FCookweightResult> Found = StatusTask.TakeResult())
	{
		Status = {FText::FromString(Found->GetSummary()), FText::FromString(Found->GetValue(TEXT("Tip"))), Found->GetState()};
		if (Found->HasFailed())
		{
			ShowFailure(*Found);
		}
	}
}

void FCookweightWeighing::ShowFailure(const FCookweightResult& Failed)
{
	Status = {LOCTEXT("UnknownCost", "Map Cost: unknown"), FText::FromString(Failed.GetSummary()), CW_STATE_NONE};
}

bool FCookweightWeighing::HasMaps() const
{
	return Result.IsValid() && !Result->HasFailed();
}

FCookweightRequest FCookweightWeighing::MakeRequest(const TCHAR* Action) const
{
	FCookweightRequest Request(Action);
	if (!BuildFolder.IsEmpty())
	{
		Request.Add(TEXT("Build"), BuildFolder);
	}
	return Request.Follow(Result);
}

void FCookweightWeighing::WeighNow()
{
	Task.Cancel();
	bIsWanted = true;
}

void FCookweightWeighing::WeighIfOld()
{
	bIsWanted = bIsWanted || bIsOld || bHasNewChange;
}

void FCookweightWeighing::UseBuild(const FString& Folder)
{
	BuildFolder = Folder;
	GConfig->SetString(CookweightWeighing::ConfigSection, TEXT("Build"), *BuildFolder, GEditorPerProjectIni);
	GConfig->Flush(false, GEditorPerProjectIni);
	WeighNow();
}

void FCookweightWeighing::KeepUpToDate(bool bKeeps)
{
	bKeepsUpToDate = bKeeps;
	GConfig->SetString(
		CookweightWeighing::ConfigSection, TEXT("KeepUpToDate"), bKeeps ? TEXT("True") : TEXT("False"), GEditorPerProjectIni);
	GConfig->Flush(false, GEditorPerProjectIni);
}

void FCookweightWeighing::HandleAssetEvent(const FAssetData& /*Asset*/)
{
	NoteChange();
}

void FCookweightWeighing::HandlePackageSaved(const FString& File, UPackage* /*Package*/, FObjectPostSaveContext /*Context*/)
{
	const FString SavedFolder = FPaths::ConvertRelativePathToFull(FPaths::ProjectSavedDir());
	const bool bIsAutosave = FPaths::ConvertRelativePathToFull(File).StartsWith(SavedFolder);
	if (!bIsAutosave)
	{
		NoteChange();
	}
}

#undef LOCTEXT_NAMESPACE
