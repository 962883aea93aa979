#pragma once // [P Flow SFlowPalette.cpp]
#include "CoreMinimal.h"

struct FSlateFontInfo {}; // [P PC PjcStyles.h]
