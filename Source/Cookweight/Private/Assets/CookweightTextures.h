// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "cookweight_ffi.h"
#include "CoreMinimal.h"

class FCookweightStrings;
class UTexture;
struct FImage;

/** Each gives an error, or nothing. Properties go by their reflected names, which the library chooses. */
namespace CookweightTextures
{
/** Leaves out any property that this engine does not have. */
FString Describe(UTexture& Texture, TArrayView<const char* const> PropertyNames, FCookweightStrings& Strings, cw_pairs& OutValues);

/** OutImage points into Pixels. */
FString ReadPixels(UTexture& Texture, FImage& Pixels, cw_image& OutImage);

/** For a texture whose build has finished. False where the engine builds none, as in a commandlet that cannot render. */
bool ReadBuiltSize(const UTexture& Texture, uint32_t& OutWidth, uint32_t& OutHeight);

/** NewSource is in the format of the old one, or null. */
FString Write(UTexture& Texture, const cw_pairs& Properties, const cw_image* NewSource);
}
