#pragma once // [P Monolith UISpec.h]

#include "CoreMinimal.h"

struct FMargin // [P PC PjcTypes.h]
{
	FMargin(float Uniform = 0) : FMargin(Uniform, Uniform) {} // [P PC PjcTypes.h]
	FMargin(float Horizontal, float Vertical) : FMargin(Horizontal, Vertical, Horizontal, Vertical) {} // [P PC SPjcItemAssetCorrupted.cpp]
	FMargin(float InLeft, float InTop, float InRight, float InBottom) : Left(InLeft), Top(InTop), Right(InRight), Bottom(InBottom) {} // [P PC SPjcItemAssetCorrupted.cpp]

	float Left; // [P Monolith UIReflectionHelper.cpp]
	float Top; // [P Monolith UIReflectionHelper.cpp]
	float Right; // [P Monolith UIReflectionHelper.cpp]
	float Bottom; // [P Monolith UIReflectionHelper.cpp]
};
