#pragma once // [P Houdini SNewFilePathPicker.h]
#include "Fonts/SlateFontInfo.h"
#include "Styling/SlateBrush.h"

class ISlateStyle // [P PC PjcStyles.h]
{
public:
	virtual ~ISlateStyle() = default; // [U]
	const FName& GetStyleSetName() const { return StandInName; } // [P Plastic PlasticSourceControlChangesetsWindow.cpp]
	const FSlateBrush* GetBrush(FName Name) const; // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
	FName StandInName;
	mutable TMap<FName, TUniquePtr<FSlateBrush>> StandInBrushes;
};
