#pragma once // [U]

#include "CoreTypes.h"

template <typename Enum> class TEnumAsByte // [P Cesium Cesium3DTileset.h]
{
	static_assert(std::is_convertible_v<Enum, int>, "TEnumAsByte is not for an enum class");

public:
	TEnumAsByte() = default; // [U]
	TEnumAsByte(Enum Initial) : Value(uint8(Initial)) {} // [U]
	explicit TEnumAsByte(int32 Initial) : Value(uint8(Initial)) {} // [U]
	operator Enum() const { return Enum(Value); } // [U]
	Enum GetValue() const { return Enum(Value); } // [P Claireon ClaireonCMCInspectTool.cpp]

private:
	uint8 Value = 0;
};
