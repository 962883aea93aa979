#pragma once

#include "CoreMinimal.h"

struct FSlateColor
{
	FSlateColor() = default;
	FSlateColor(const FLinearColor&) {}
};
