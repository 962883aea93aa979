// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"

class FCookweightResult;
class FProperty;
class UClass;
class UObject;

/** Reads what the library's Settings action gave. */
namespace CookweightSettingsValues
{
/** Those that the settings class itself declares. */
TArray<const FProperty*> GetProperties(const UClass& SettingsClass);

/** Gives an object of a settings class the library's values. */
void Copy(const FCookweightResult& Settings, UObject& Object);

/** Why the settings were refused, or else the warnings about them. Empty if all is well. */
FText GetDoubts(const FCookweightResult& Settings);
}
