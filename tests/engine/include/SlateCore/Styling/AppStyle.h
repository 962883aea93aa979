#pragma once // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
#include "Styling/ISlateStyle.h"

/** Has a brush of every name, so it cannot show that the editor has one. */
class FAppStyle // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
{
public:
	static const ISlateStyle& Get(); // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
	static FName GetAppStyleSetName() { return Get().GetStyleSetName(); } // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
	static const FSlateBrush* GetBrush(FName Name) { return Get().GetBrush(Name); } // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
	static FSlateFontInfo GetFontStyle(FName) { return {}; } // [P Plastic SPlasticSourceControlBranchRow.cpp]
};
