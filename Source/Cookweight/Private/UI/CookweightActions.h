// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"

class FCookweightRequest;
class FCookweightReview;
class UClass;

/** The ways into the Review tab. None of them changes an asset. */
namespace CookweightActions
{
/** Runs the request, and opens its changes for review. Null if it failed or was cancelled, and then the earlier review stays. */
TSharedPtr<FCookweightReview> Preview(const FText& Title, const FCookweightRequest& Request, bool bIsNewPlan);

/** Asks for options first. A folder's path ends with a slash. With no paths, the action covers the whole project. */
void AskAndPreview(const TCHAR* Action, const FText& Title, const TArray<FString>& Paths, UClass* SettingsClass);

/** Asks for the plan's file first. */
void PreviewPlan(const FText& Title);
}
