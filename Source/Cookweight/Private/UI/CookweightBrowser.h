// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"

/** Takes the user to assets, given their packages. */
namespace CookweightBrowser
{
/** Shows them in the Content Browser, and loads none. */
void Browse(const TArray<FString>& PackageNames);

/** Opens their editors. It asks first if there are many. */
void Open(const TArray<FString>& PackageNames);
}
