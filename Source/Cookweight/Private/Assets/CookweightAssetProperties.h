// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "cookweight_ffi.h"
#include "CoreMinimal.h"

class FCookweightStrings;
class UObject;

/** Any asset's properties, by the reflected names that the library chooses. */
namespace CookweightAssetProperties
{
/** Adds a pair for each of them that the asset has. */
void Read(const UObject& Asset, TArrayView<const char* const> Names, FCookweightStrings& Strings);

/** For an edit that has begun. Gives an error, or nothing. */
FString Set(UObject& Asset, const cw_pairs& Properties);

/** A whole edit. Gives an error, or nothing. */
FString Write(UObject& Asset, const cw_pairs& Properties);
}
