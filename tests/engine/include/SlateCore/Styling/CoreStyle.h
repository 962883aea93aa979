#pragma once // [P Flow SFlowPalette.cpp]
#include "Styling/ISlateStyle.h"

class FCoreStyle // [P Flow SFlowPalette.cpp]
{
public:
	static FSlateFontInfo GetDefaultFontStyle(FName /*Typeface*/, float /*Size*/) { return {}; } // [P Flow SFlowPalette.cpp]
};
