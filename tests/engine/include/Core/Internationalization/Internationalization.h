#pragma once

#include "Internationalization/Text.h"

namespace StandIn
{
/** Complains when one key is used for two texts. */
FText Localized(const TCHAR* Namespace, const TCHAR* Key, const TCHAR* Text);
}

#define NSLOCTEXT(Namespace, Key, Literal) StandIn::Localized(TEXT(Namespace), TEXT(Key), TEXT(Literal))
#define LOCTEXT(Key, Literal) NSLOCTEXT(LOCTEXT_NAMESPACE, Key, Literal)
#define INVTEXT(Literal) FText::FromString(TEXT(Literal))
