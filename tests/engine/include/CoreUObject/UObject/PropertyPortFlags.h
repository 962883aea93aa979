#pragma once // [P UeMcp JsonSerializer.cpp]

#include "CoreTypes.h"

enum EPropertyPortFlags { PPF_None = 0, PPF_Delimited = 1, PPF_ExternalEditor = 0x10 }; // [P UeMcp JsonSerializer.cpp]
