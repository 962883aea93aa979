// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"

class UClass;

namespace CookweightActions
{
/** Asks for options if there is a settings class, previews the changes, makes those left ticked, and reports. */
void Run(const TCHAR* Action, const FText& Title, const TArray<FString>& Paths, UClass* SettingsClass);
}
