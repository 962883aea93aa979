#pragma once // [P Cesium CesiumSourceControl.h]

#include "Containers/Array.h"
#include "Misc/CString.h"
#include "StandIn/Format.h"

/** Compares and hashes without regard to case, except in Equals and Compare. */
class FString // [P PC PjcConstants.h]
{
public:
	FString() = default; // [D Runtime/Core/FString/__ctor]
	FString(const TCHAR* Text); // [D Runtime/Core/FString/__ctor]
	FString(const ANSICHAR* Text); // [P Cesium CesiumFeaturesMetadataViewer.cpp]
	FString(const UTF8CHAR* Text); // [U]
#if STANDIN_ENGINE_MINOR < 4
	explicit FString(int32 Count, const TCHAR* Text) { StandInAssign(Count, Text); } // [D Runtime/Core/FString/UE_STRING_DEPRECATED@5.8]
#else
	UE_DEPRECATED(5.4, "Use ConstructFromPtrSize") explicit FString(int32 Count, const TCHAR* Text) { StandInAssign(Count, Text); } // [D Runtime/Core/FString/UE_STRING_DEPRECATED@5.8]
	static FString ConstructFromPtrSize(const TCHAR* Text, int32 Count) { FString Made; Made.StandInAssign(Count, Text); return Made; } // [D Runtime/Core/FString/ConstructFromPtrSize]
#endif

	template <typename... Args> static FString Printf(StandIn::TFormat<std::type_identity_t<Args>...> Format, Args... Values) { return StandInPrintf(Format.Text, Values...); } // [P PC PjcSubsystem.cpp]
	static FString FromInt(int32 Number); // [P Cesium CesiumEditor.cpp]
	static FString SanitizeFloat(double Number, int32 MinFractionalDigits = 1); // [P Monolith MonolithGASAttributeBindingClassExtension.cpp]
	template <typename Range> static FString Join(const Range& Parts, const TCHAR* Separator) // [P Cesium CesiumFeaturesMetadataViewer.cpp]
	{
		FString Joined;
		const TCHAR* Before = TEXT("");
		for (const auto& Part : Parts) { Joined += Before; Joined += Part; Before = Separator; }
		return Joined;
	}

	const TCHAR* operator*() const { return Chars.IsEmpty() ? TEXT("") : Chars.GetData(); } // [P PC PjcSubsystem.cpp]
	const TCHAR& operator[](int32 Index) const { check(Index < Len()); return Chars[Index]; } // [P PC PjcSubsystem.cpp]
	int32 Len() const { return Chars.IsEmpty() ? 0 : Chars.Num() - 1; } // [P PC PjcSubsystem.cpp]
	bool IsEmpty() const { return Len() == 0; } // [P PC PjcSubsystem.cpp]
	void Empty() { Chars.Empty(); } // [P PC PjcSubsystem.cpp]
	void Reset() { Chars.Reset(); } // [P PC PjcSubsystem.cpp]
	const TCHAR* begin() const { return **this; } // [P Plastic SPlasticSourceControlBranchesWidget.cpp]
	const TCHAR* end() const { return **this + Len(); } // [P Plastic SPlasticSourceControlBranchesWidget.cpp]

	FString& AppendChar(TCHAR Char); // [P Monolith MonolithShaderParser.cpp]
	FString& operator+=(const FString& Text); // [P Monolith MonolithGASASCActions.cpp]
	FString& operator+=(TCHAR Char) { return AppendChar(Char); } // [U]
	FString& operator/=(const FString& Part); // [P UeMcp ProjectHandlers.cpp]
	friend FString operator+(FString Head, const FString& Tail) { Head += Tail; return Head; } // [P PC PjcSubsystem.cpp]
	friend FString operator/(FString Head, const FString& Tail) { Head /= Tail; return Head; } // [P PC PjcSubsystem.cpp]
	bool operator==(const FString& Other) const { return Equals(Other, ESearchCase::IgnoreCase); } // [U]
	bool operator==(const TCHAR* Other) const { return Equals(Other, ESearchCase::IgnoreCase); } // [P Monolith MonolithNiagaraActions.cpp]
	bool operator<(const FString& Other) const { return Compare(Other, ESearchCase::IgnoreCase) < 0; } // [U]
	bool Equals(const FString& Other, ESearchCase::Type Case = ESearchCase::CaseSensitive) const { return Compare(Other, Case) == 0; } // [P PC PjcTypes.h]
	int32 Compare(const FString& Other, ESearchCase::Type Case = ESearchCase::CaseSensitive) const; // [P Houdini HoudiniEngineUtils.cpp]

	int32 Find(const FString& Part, ESearchCase::Type Case = ESearchCase::IgnoreCase, ESearchDir::Type Direction = ESearchDir::FromStart) const; // [P Cesium Cesium3DTileset.cpp]
	bool Contains(const FString& Part, ESearchCase::Type Case = ESearchCase::IgnoreCase) const { return Find(Part, Case) != INDEX_NONE; } // [P PC PjcSubsystem.cpp]
	bool StartsWith(const FString& Part, ESearchCase::Type Case = ESearchCase::IgnoreCase) const; // [P PC PjcSubsystem.cpp]
	bool EndsWith(const FString& Part, ESearchCase::Type Case = ESearchCase::IgnoreCase) const; // [P PC PjcSubsystem.cpp]
	bool RemoveFromStart(const FString& Part, ESearchCase::Type Case = ESearchCase::IgnoreCase); // [P PC PjcSubsystem.cpp]
	bool RemoveFromEnd(const FString& Part, ESearchCase::Type Case = ESearchCase::IgnoreCase); // [P PC PjcSubsystem.cpp]
	bool Split(const FString& Separator, FString* OutLeft, FString* OutRight, ESearchCase::Type Case = ESearchCase::IgnoreCase, ESearchDir::Type Direction = ESearchDir::FromStart) const; // [P Monolith MonolithGASAttributeActions.cpp]
	int32 ParseIntoArray(TArray<FString>& OutParts, const TCHAR* Separator, bool bCullEmpty = true) const; // [P PC PjcSubsystem.cpp]
	bool ToBool() const; // [P Monolith MonolithNiagaraActions.cpp]
	[[nodiscard]] FString Left(int32 Count) const { return Mid(0, Count); } // [P Cesium UnrealAssetAccessor.cpp]
	[[nodiscard]] FString LeftChop(int32 Count) const { return Mid(0, Len() - Count); } // [P PC PjcSubsystem.cpp]
	[[nodiscard]] FString RightChop(int32 Count) const { return Mid(Count); } // [P Monolith MonolithGASUIBindingActions.cpp]
	[[nodiscard]] FString Mid(int32 Start, int32 Count = 0x7fffffff) const; // [P Cesium EncodedMetadataConversions.cpp]
	[[nodiscard]] FString Replace(const TCHAR* From, const TCHAR* To, ESearchCase::Type Case = ESearchCase::IgnoreCase) const; // [P PC PjcSubsystem.cpp]
	[[nodiscard]] FString ToLower() const; // [P Monolith MonolithGASASCActions.cpp]
	[[nodiscard]] FString TrimStartAndEnd() const; // [P Monolith MonolithConfigActions.cpp]
	[[nodiscard]] FString TrimQuotes() const; // [P OUU CompileBlueprintsCommand.cpp]

	void StandInAssign(int32 Count, const TCHAR* Text);
	static FString StandInPrintf(const TCHAR* Format, ...);

private:
	TArray<TCHAR> Chars;
};

namespace StandIn
{
FString Substring(int32 Count, const TCHAR* Text);
}

uint32 GetTypeHash(const FString& Text); // [P Cesium CesiumViewExtension.h]
template <typename T> requires std::is_integral_v<T> FString LexToString(T Value) // [P Cesium UnrealAssetAccessor.cpp]
{
	if constexpr (std::is_same_v<T, bool>) { return Value ? TEXT("true") : TEXT("false"); }
	return FString::StandInPrintf(std::is_signed_v<T> ? TEXT("%lld") : TEXT("%llu"), int64(Value));
}
