#pragma once // [P Houdini HoudiniEngineDetails.cpp]
#include "Styling/SlateBrush.h"

struct FSlateImageBrush : FSlateBrush // [P Plastic PlasticSourceControlStyle.cpp]
{
	FSlateImageBrush(const FString& File, const UE::Slate::FDeprecateVector2DParameter& Size) { StandInName = File; ImageSize = {Size}; } // [P Plastic PlasticSourceControlStyle.cpp]
};
