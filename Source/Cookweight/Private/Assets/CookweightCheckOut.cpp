// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Assets/CookweightCheckOut.h"

#include "Assets/CookweightPackages.h"
#include "Editor.h"
#include "Library/CookweightText.h"
#include "SourceControlHelpers.h"
#include "Subsystems/AssetEditorSubsystem.h"

namespace CookweightCheckOut
{
static FString CloseEditors(const FString& PackageName)
{
	if (GEditor != nullptr && GEditor->PlayWorld != nullptr)
	{
		return TEXT("the game is playing in the editor");
	}
	UObject* Asset = FCookweightPackages::FindLoaded(PackageName);
	if (Asset != nullptr && GEditor != nullptr && !IsRunningCommandlet())
	{
		UAssetEditorSubsystem* Editors = GEditor->GetEditorSubsystem<UAssetEditorSubsystem>();
		Editors->CloseAllEditorsForAsset(Asset);
		if (Editors->FindEditorForAsset(Asset, /*bFocusIfOpen*/ false) != nullptr)
		{
			return TEXT("its asset editor is still open");
		}
	}
	return FString();
}

static FString AskSourceControl(const FString& File)
{
	if (!USourceControlHelpers::IsEnabled() || USourceControlHelpers::CheckOutOrAddFile(File, /*bSilent*/ true))
	{
		return FString();
	}
	const FString Refusal = FString::Printf(TEXT("source control refused (%s)"), *USourceControlHelpers::LastErrorMsg().ToString());
	// An ignored file needs no check-out. The library still refuses one that is read-only.
	const FSourceControlState State = USourceControlHelpers::QueryFileState(File, /*bSilent*/ true);
	return State.bIsValid && State.bIsIgnored ? FString() : Refusal;
}

FString One(const FString& PackageName, const FString& File)
{
	const FString Error = CloseEditors(PackageName);
	return Error.IsEmpty() ? AskSourceControl(File) : Error;
}

void All(const cw_pairs& Files, FCookweightStrings& OutRefusals)
{
	TArray<FString> PackageNames;
	TArray<FString> Paths;
	for (const cw_pair& Pair : CookweightText::AsView(Files))
	{
		const FString PackageName = CookweightText::ToString(Pair.name);
		const FString Error = CloseEditors(PackageName);
		if (Error.IsEmpty())
		{
			PackageNames.Add(PackageName);
			Paths.Add(CookweightText::ToString(Pair.value));
		}
		else
		{
			OutRefusals.AddPair(PackageName, Error);
		}
	}
	if (Paths.Num() == 0 || !USourceControlHelpers::IsEnabled() || USourceControlHelpers::CheckOutOrAddFiles(Paths, /*bSilent*/ true))
	{
		return;
	}
	// The call does not say which files failed, nor what became of the others.
	for (int32 Index = 0; Index < Paths.Num(); ++Index)
	{
		const FString Error = AskSourceControl(Paths[Index]);
		if (!Error.IsEmpty())
		{
			OutRefusals.AddPair(PackageNames[Index], Error);
		}
	}
}
}
