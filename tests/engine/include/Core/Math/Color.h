#pragma once

#include "CoreTypes.h"

enum class EGammaSpace : uint8 { Linear, Pow22, sRGB, Invalid };

struct FLinearColor
{
	FLinearColor() = default;
	constexpr FLinearColor(float InR, float InG, float InB, float InA = 1.0f) : R(InR), G(InG), B(InB), A(InA) {}
	static const FLinearColor White;

	float R;
	float G;
	float B;
	float A;
};
