// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "cookweight_ffi.h"
#include "CoreMinimal.h"

class FCookweightStrings;

/** Gets files ready to be changed: closes each asset's own editor, which holds on to its data, and checks the file out. */
namespace CookweightCheckOut
{
/** A config file has no package. Gives an error, or nothing. */
FString One(const FString& PackageName, const FString& File);

/** Takes packages and their files, and adds a pair to OutRefusals for each that fails. */
void All(const cw_pairs& Files, FCookweightStrings& OutRefusals);
}
