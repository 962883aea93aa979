#pragma once

#include "Math/UnrealMathUtility.h"

namespace UE::Math
{
template <typename T> struct TVector
{
	TVector() = default;
	explicit TVector(T All) : X(All), Y(All), Z(All) {}
	TVector(T InX, T InY, T InZ) : X(InX), Y(InY), Z(InZ) {}
	template <typename U> explicit TVector(const TVector<U>& Other) : X(T(Other.X)), Y(T(Other.Y)), Z(T(Other.Z)) {}
	bool operator==(const TVector&) const = default;
	T GetAbsMax() const { return FMath::Max(FMath::Max(FMath::Abs(X), FMath::Abs(Y)), FMath::Abs(Z)); }
	static const TVector ZeroVector;

	T X;
	T Y;
	T Z;
};
template <typename T> const TVector<T> TVector<T>::ZeroVector(0, 0, 0);
}

using FVector = UE::Math::TVector<double>;
using FVector3f = UE::Math::TVector<float>;
