// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"

class FCookweightResult;

DECLARE_LOG_CATEGORY_EXTERN(LogCookweight, Log, All);

namespace CookweightLog
{
void RegisterListing();
void UnregisterListing();

/** One page of the Message Log: a line for each asset, with a link to it, and then the summary. */
void ToMessageLog(const FText& Title, const FCookweightResult& Result);

void ToOutputLog(const FCookweightResult& Result);

/** A notification in the editor's corner, with a link if it is given a label. */
void Notify(const FText& Text, const FText& LinkLabel = FText::GetEmpty(), const TFunction<void()>& OnLink = TFunction<void()>());

TArray<FString> GetWarnings(const FCookweightResult& Result);
}
