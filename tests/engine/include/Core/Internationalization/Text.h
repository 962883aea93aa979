#pragma once

#include "UObject/NameTypes.h"

class FText
{
public:
	FText() = default;
	static const FText& GetEmpty();
	static FText FromString(const FString& Text);
	static FText FromName(const FName& Name) { return FromString(Name.ToString()); }
	static FText AsNumber(int32 Number) { return AsNumber(int64(Number)); }
	static FText AsNumber(uint32 Number) { return AsNumber(int64(Number)); }
	static FText AsNumber(int64 Number);
	static FText AsNumber(uint64 Number) { return AsNumber(int64(Number)); }
	static FText AsNumber(double Number) { return FromString(FString::SanitizeFloat(Number, 0)); }
	template <typename... Args> static FText Format(const FText& Pattern, const Args&... Values) { return Fill(Pattern, {Argument(Values)...}); }

	const FString& ToString() const { return String; }
	bool IsEmpty() const { return String.IsEmpty(); }
	bool EqualTo(const FText& Other) const { return String.Equals(Other.String); }

private:
	static FText Fill(const FText& Pattern, std::initializer_list<FText> Values);
	template <typename T> static FText Argument(const T& Value)
	{
		static_assert(std::is_same_v<T, FText> || std::is_arithmetic_v<T>, "FText::Format takes only FText and numbers");
		if constexpr (std::is_same_v<T, FText>) { return Value; } else { return AsNumber(Value); }
	}

	FString String;
};
