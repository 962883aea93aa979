#pragma once

#include "CoreMinimal.h"

struct FMargin
{
	FMargin(float Uniform = 0) : FMargin(Uniform, Uniform) {}
	FMargin(float Horizontal, float Vertical) : FMargin(Horizontal, Vertical, Horizontal, Vertical) {}
	FMargin(float InLeft, float InTop, float InRight, float InBottom) : Left(InLeft), Top(InTop), Right(InRight), Bottom(InBottom) {}

	float Left;
	float Top;
	float Right;
	float Bottom;
};
