// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"

class FCookweightRequest;
class UClass;

namespace CookweightOptions
{
/**
 * Shows every property of a settings class, and gives whether the user went ahead. Only values that differ from the
 * project's are added to the request and remembered, so the project's per-folder rules still decide the rest.
 */
bool Ask(const FText& Title, UClass& SettingsClass, FCookweightRequest& Request);
}
