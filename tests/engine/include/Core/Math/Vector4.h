#pragma once

#include "Math/UnrealMathUtility.h"

namespace UE::Math
{
template <typename T> struct alignas(16) TVector4
{
	explicit TVector4(T InX = 0, T InY = 0, T InZ = 0, T InW = 1) : X(InX), Y(InY), Z(InZ), W(InW) {}
	bool operator==(const TVector4&) const = default;

	T X;
	T Y;
	T Z;
	T W;
};
}

using FVector4 = UE::Math::TVector4<double>;
using FVector4f = UE::Math::TVector4<float>;
