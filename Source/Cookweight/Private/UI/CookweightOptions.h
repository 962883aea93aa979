// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "UObject/Object.h"
#include "UObject/StrongObjectPtr.h"

class FCookweightRequest;
class FCookweightResult;
class IDetailsView;
class UClass;

/**
 * The dialog for an action's settings. It starts from what the library would use for these paths. Only the values that differ
 * from that are passed on and remembered, so the project's per-folder rules still decide the rest.
 */
class FCookweightOptions
{
public:
	FCookweightOptions(UClass& InSettingsClass, const TArray<FString>& InPaths);

	/** Gives whether the user went ahead, and then adds their values to the request. */
	bool Ask(const FText& Title, FCookweightRequest& Request);

private:
	FCookweightRequest MakeSettingsRequest() const;
	TSharedRef<IDetailsView> MakeView();

	/** By property name. */
	TMap<FString, FString> FindChanges() const;
	void Recall();
	void Remember() const;

	/** Asks the library what it makes of the values shown: which have no effect, and which are doubtful or wrong. */
	void Check();

	UClass& SettingsClass;
	TArray<FString> Paths;
	TStrongObjectPtr<UObject> Project;
	TStrongObjectPtr<UObject> Shown;

	TArray<FString> IdleNames;
	FText Doubts;
	bool bIsUsable = true;
};
