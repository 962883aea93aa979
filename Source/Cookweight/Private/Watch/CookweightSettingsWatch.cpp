// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Watch/CookweightSettingsWatch.h"

#include "CookweightBudgetSettings.h"
#include "CookweightLog.h"
#include "CookweightMeshSettings.h"
#include "CookweightSettings.h"
#include "CookweightSettingsValues.h"
#include "CookweightTextureSettings.h"
#include "Library/CookweightRequest.h"
#include "Library/CookweightResult.h"
#include "Misc/FileHelper.h"
#include "Misc/Paths.h"
#include "UObject/UObjectGlobals.h"
#include "Watch/CookweightWeighing.h"

namespace CookweightSettingsWatch
{
static constexpr float SecondsBetweenLooks = 1.0f;

/** The whole text is compared, since a file's time can be too coarse to tell two edits apart. */
static FString ReadText()
{
	const FString File = FPaths::ProjectConfigDir() / TEXT("DefaultCookweight.ini");
	FString Text;
	if (FPaths::FileExists(File))
	{
		FFileHelper::LoadFileToString(Text, *File);
	}
	return Text;
}

static TArray<UObject*> GetPages()
{
	return {GetMutableDefault<UCookweightSettings>(), GetMutableDefault<UCookweightBudgetSettings>(),
		GetMutableDefault<UCookweightTextureSettings>(), GetMutableDefault<UCookweightMeshSettings>()};
}
}

void FCookweightSettingsWatch::Start()
{
	KnownText = CookweightSettingsWatch::ReadText();
	FCoreUObjectDelegates::OnObjectPropertyChanged.AddSP(this, &FCookweightSettingsWatch::HandlePropertyChanged);
}

void FCookweightSettingsWatch::Tick(float DeltaTime)
{
	SecondsSinceLook += DeltaTime;
	if (SecondsSinceLook < CookweightSettingsWatch::SecondsBetweenLooks)
	{
		return;
	}
	// After an edit in Project Settings the pages are already right, and may hold an empty new row that the library leaves out.
	const bool bPagesAreOld = !bWasEditedHere;
	bWasEditedHere = false;
	SecondsSinceLook = 0.0f;

	const FString Text = CookweightSettingsWatch::ReadText();
	if (Text.Equals(KnownText, ESearchCase::CaseSensitive))
	{
		return;
	}
	KnownText = Text;
	FCookweightWeighing::Get().NoteChange();

	const TSharedRef<FCookweightResult> Settings = FCookweightRequest(TEXT("Settings")).RunQuietly();
	if (bPagesAreOld)
	{
		for (UObject* Page : CookweightSettingsWatch::GetPages())
		{
			CookweightSettingsValues::Copy(*Settings, *Page);
		}
	}
	const FText Doubts = CookweightSettingsValues::GetDoubts(*Settings);
	if (!Doubts.IsEmpty())
	{
		CookweightLog::Notify(Doubts);
	}
}

void FCookweightSettingsWatch::HandlePropertyChanged(UObject* Object, FPropertyChangedEvent& /*Event*/)
{
	if (Object != nullptr && Object->IsA<UDeveloperSettings>() && CookweightSettingsWatch::GetPages().Contains(Object))
	{
		bWasEditedHere = true;
	}
}
