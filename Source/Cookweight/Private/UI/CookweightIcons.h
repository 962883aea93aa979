// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "Textures/SlateIcon.h"

namespace CookweightIcons
{
void Register();
void Unregister();

FSlateIcon GetLogo();

/** One of the editor's own, by its name in the editor's style. */
FSlateIcon FromEditor(const TCHAR* Name);
}
