#pragma once // [P Flow SFlowPalette.cpp]
#include "Styling/SlateColor.h"
#include "Types/SlateVector2.h"

struct FSlateBrush // [R SlateBrush]
{
	virtual ~FSlateBrush() = default; // [U]
	UE::Slate::FDeprecateVector2DResult ImageSize{{32, 32}}; // [R SlateBrush.image_size]
	/** A style's name for it, its file, or the name of its pixels. */
	FString StandInName;
	TArray<uint8> StandInPixels;
};
