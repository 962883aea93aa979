// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Watch/CookweightReimportWatch.h"

#include "CookweightLog.h"
#include "CoreGlobals.h"
#include "Editor.h"
#include "Engine/StaticMesh.h"
#include "FileHelpers.h"
#include "Library/CookweightRequest.h"
#include "Library/CookweightResult.h"
#include "Subsystems/ImportSubsystem.h"
#include "UI/CookweightActions.h"
#include "UObject/Package.h"
#include "UObject/UObjectGlobals.h"

#define LOCTEXT_NAMESPACE "Cookweight"

namespace CookweightReimports
{
static constexpr float SecondsOfQuiet = 1.0f;

/** Only a saved mesh can be changed, since its file is what Revert puts back. */
static void SaveAndReview(const TArray<FString>& PackageNames)
{
	TArray<UPackage*> Unsaved;
	for (const FString& PackageName : PackageNames)
	{
		UPackage* Package = FindPackage(nullptr, *PackageName);
		if (Package != nullptr && Package->IsDirty())
		{
			Unsaved.Add(Package);
		}
	}
	if (!Unsaved.IsEmpty()
		&& FEditorFileUtils::PromptForCheckoutAndSave(Unsaved, /*bCheckDirty*/ true, /*bPromptToSave*/ false)
			!= FEditorFileUtils::PR_Success)
	{
		return;
	}
	const FCookweightRequest Request = FCookweightRequest(TEXT("Lods")).AddEach(TEXT("Path"), PackageNames);
	CookweightActions::Preview(LOCTEXT("Lods", "Generate LODs"), Request, /*bIsNewPlan*/ true);
}
}

void FCookweightReimportWatch::Tick(float DeltaTime)
{
	// The editor does not exist yet when the module starts.
	if (!bIsListening && GEditor != nullptr)
	{
		bIsListening = true;
		GEditor->GetEditorSubsystem<UImportSubsystem>()->OnAssetReimport.AddSP(this, &FCookweightReimportWatch::HandleReimport);
	}
	SecondsSinceReimport += DeltaTime;
	if (!Reimported.IsEmpty() && SecondsSinceReimport >= CookweightReimports::SecondsOfQuiet && !GIsSlowTask)
	{
		Prompt();
	}
}

void FCookweightReimportWatch::HandleReimport(UObject* Asset)
{
	if (Cast<UStaticMesh>(Asset) != nullptr)
	{
		Reimported.AddUnique(Asset->GetPackage()->GetName());
		SecondsSinceReimport = 0.0f;
	}
}

void FCookweightReimportWatch::Prompt()
{
	const TArray<FString> Meshes = Reimported;
	Reimported.Empty();

	TArray<FString> Stale;
	FText Question;
	for (const FString& PackageName : Meshes)
	{
		const TSharedRef<FCookweightResult> Result = FCookweightRequest(TEXT("Validate")).Add(TEXT("Asset"), PackageName).RunQuietly();
		const FString Asked = Result->GetValue(TEXT("StaleLods"));
		if (!Asked.IsEmpty())
		{
			Stale.Add(PackageName);
			Question = FText::FromString(Asked);
		}
	}
	if (Stale.Num() > 1)
	{
		Question = FText::Format(LOCTEXT("ManyStale", "{0} reimported meshes still have LODs of their old geometry. Make them again?"),
			FText::AsNumber(Stale.Num()));
	}
	if (!Stale.IsEmpty())
	{
		CookweightLog::Notify(
			Question, LOCTEXT("SaveAndReview", "Save and Review New LODs"), [Stale]() { CookweightReimports::SaveAndReview(Stale); });
	}
}

#undef LOCTEXT_NAMESPACE
