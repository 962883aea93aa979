#pragma once

#include "CoreTypes.h"

#define PI (3.1415926535897932f)
#define UE_PI (3.1415926535897932f)
#define UE_KINDA_SMALL_NUMBER (1.e-4f)
#define MAX_int32 (0x7fffffff)
#define MAX_uint32 (0xffffffffU)

struct FMath
{
	template <typename T> static constexpr T Max(T A, T B) { return A < B ? B : A; }
	template <typename T> static constexpr T Min(T A, T B) { return B < A ? B : A; }
	template <typename T> static constexpr T Clamp(T Value, T Low, T High) { return Min(Max(Value, Low), High); }
	template <typename T> static constexpr T Abs(T Value) { return Value < 0 ? -Value : Value; }
	static bool IsNearlyEqual(double A, double B, double Tolerance = 1.e-8) { return Abs(A - B) <= Tolerance; }
};
