#pragma once

#include "Delegates/Delegate.h"
#include "Misc/Optional.h"

template <typename T> class TAttribute
{
public:
	using FGetter = TDelegate<T()>;

	TAttribute() = default;
	template <typename U> requires std::is_constructible_v<T, const U&> TAttribute(const U& Initial) : Value(static_cast<T>(Initial)), bSet(true) {}
	static TAttribute Create(const FGetter& InGetter) { TAttribute Made; Made.Getter = InGetter; Made.bSet = true; return Made; }
	template <typename F> static TAttribute CreateLambda(F Lambda) { return Create(FGetter::CreateLambda(MoveTemp(Lambda))); }

	bool IsSet() const { return bSet; }
	const T& Get() const { if (Getter.IsBound()) { Value = Getter.Execute(); } return Value; }

private:
	mutable T Value{};
	FGetter Getter;
	bool bSet = false;
};
