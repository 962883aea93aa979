#pragma once // [P Cesium CesiumCustomization.h]

#include "UObject/NameTypes.h"

class FText // [P PC PjcFrontendFilters.h]
{
public:
	FText() = default; // [U]
	static const FText& GetEmpty(); // [P PC SPjcItemAssetCorrupted.cpp]
	static FText FromString(const FString& Text); // [P PC Pjc.cpp]
	static FText FromName(const FName& Name) { return FromString(Name.ToString()); } // [P PC SPjcItemAssetIndirect.cpp]
	static FText AsNumber(int32 Number) { return AsNumber(int64(Number)); } // [P PC SPjcItemAssetIndirect.cpp]
	static FText AsNumber(uint32 Number) { return AsNumber(int64(Number)); } // [P PC SPjcItemAssetIndirect.cpp]
	static FText AsNumber(int64 Number); // [P PC SPjcItemAssetIndirect.cpp]
	static FText AsNumber(uint64 Number) { return AsNumber(int64(Number)); } // [P PC SPjcItemAssetIndirect.cpp]
	static FText AsNumber(double Number) { return FromString(FString::SanitizeFloat(Number, 0)); } // [P PC SPjcItemAssetIndirect.cpp]
	template <typename... Args> static FText Format(const FText& Pattern, const Args&... Values) { return Fill(Pattern, {Argument(Values)...}); } // [P Monolith MonolithUpdateSubsystem.cpp]

	const FString& ToString() const { return String; } // [P PC SPjcTabAssetsCorrupted.cpp]
	bool IsEmpty() const { return String.IsEmpty(); } // [P PC SPjcTabAssetsCorrupted.cpp]
	bool EqualTo(const FText& Other) const { return String.Equals(Other.String); } // [P Plastic SPlasticSourceControlSettings.cpp]

private:
	static FText Fill(const FText& Pattern, std::initializer_list<FText> Values);
	template <typename T> static FText Argument(const T& Value)
	{
		static_assert(std::is_same_v<T, FText> || std::is_arithmetic_v<T>, "FText::Format takes only FText and numbers");
		if constexpr (std::is_same_v<T, FText>) { return Value; } else { return AsNumber(Value); }
	}

	FString String;
};
