#pragma once

#include "Math/UnrealMathUtility.h"

namespace UE::Math
{
/** Like the other vectors, it is left uninitialized by default. */
template <typename T> struct TVector2
{
	TVector2() = default;
	TVector2(T InX, T InY) : X(InX), Y(InY) {}
	bool operator==(const TVector2&) const = default;

	T X;
	T Y;
};
}

using FVector2D = UE::Math::TVector2<double>;
using FVector2f = UE::Math::TVector2<float>;
