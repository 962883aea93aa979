#pragma once

#include "CoreTypes.h"

template <typename Enum> class TEnumAsByte
{
	static_assert(std::is_convertible_v<Enum, int>, "TEnumAsByte is not for an enum class");

public:
	TEnumAsByte() = default;
	TEnumAsByte(Enum Initial) : Value(uint8(Initial)) {}
	explicit TEnumAsByte(int32 Initial) : Value(uint8(Initial)) {}
	operator Enum() const { return Enum(Value); }
	Enum GetValue() const { return Enum(Value); }

private:
	uint8 Value = 0;
};
