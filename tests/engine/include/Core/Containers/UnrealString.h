#pragma once

#include "Containers/Array.h"
#include "Misc/CString.h"
#include "StandIn/Format.h"

/** Compares and hashes without regard to case, except in Equals and Compare. */
class FString
{
public:
	FString() = default;
	FString(const TCHAR* Text);
	FString(const ANSICHAR* Text);
	FString(const UTF8CHAR* Text);
	explicit FString(int32 Count, const TCHAR* Text);

	template <typename... Args> static FString Printf(StandIn::TFormat<std::type_identity_t<Args>...> Format, Args... Values) { return StandInPrintf(Format.Text, Values...); }
	static FString FromInt(int32 Number);
	static FString SanitizeFloat(double Number, int32 MinFractionalDigits = 1);
	template <typename Range> static FString Join(const Range& Parts, const TCHAR* Separator)
	{
		FString Joined;
		const TCHAR* Before = TEXT("");
		for (const auto& Part : Parts) { Joined += Before; Joined += Part; Before = Separator; }
		return Joined;
	}

	const TCHAR* operator*() const { return Chars.IsEmpty() ? TEXT("") : Chars.GetData(); }
	const TCHAR& operator[](int32 Index) const { check(Index < Len()); return Chars[Index]; }
	int32 Len() const { return Chars.IsEmpty() ? 0 : Chars.Num() - 1; }
	bool IsEmpty() const { return Len() == 0; }
	void Empty() { Chars.Empty(); }
	void Reset() { Chars.Reset(); }
	const TCHAR* begin() const { return **this; }
	const TCHAR* end() const { return **this + Len(); }

	FString& AppendChar(TCHAR Char);
	FString& operator+=(const FString& Text);
	FString& operator+=(TCHAR Char) { return AppendChar(Char); }
	FString& operator/=(const FString& Part);
	friend FString operator+(FString Head, const FString& Tail) { Head += Tail; return Head; }
	friend FString operator/(FString Head, const FString& Tail) { Head /= Tail; return Head; }
	bool operator==(const FString& Other) const { return Equals(Other, ESearchCase::IgnoreCase); }
	bool operator==(const TCHAR* Other) const { return Equals(Other, ESearchCase::IgnoreCase); }
	bool operator<(const FString& Other) const { return Compare(Other, ESearchCase::IgnoreCase) < 0; }
	bool Equals(const FString& Other, ESearchCase::Type Case = ESearchCase::CaseSensitive) const { return Compare(Other, Case) == 0; }
	int32 Compare(const FString& Other, ESearchCase::Type Case = ESearchCase::CaseSensitive) const;

	int32 Find(const FString& Part, ESearchCase::Type Case = ESearchCase::IgnoreCase, ESearchDir::Type Direction = ESearchDir::FromStart) const;
	bool Contains(const FString& Part, ESearchCase::Type Case = ESearchCase::IgnoreCase) const { return Find(Part, Case) != INDEX_NONE; }
	bool StartsWith(const FString& Part, ESearchCase::Type Case = ESearchCase::IgnoreCase) const;
	bool EndsWith(const FString& Part, ESearchCase::Type Case = ESearchCase::IgnoreCase) const;
	bool RemoveFromStart(const FString& Part, ESearchCase::Type Case = ESearchCase::IgnoreCase);
	bool RemoveFromEnd(const FString& Part, ESearchCase::Type Case = ESearchCase::IgnoreCase);
	bool Split(const FString& Separator, FString* OutLeft, FString* OutRight, ESearchCase::Type Case = ESearchCase::IgnoreCase, ESearchDir::Type Direction = ESearchDir::FromStart) const;
	int32 ParseIntoArray(TArray<FString>& OutParts, const TCHAR* Separator, bool bCullEmpty = true) const;
	bool ToBool() const;
	[[nodiscard]] FString Left(int32 Count) const { return Mid(0, Count); }
	[[nodiscard]] FString LeftChop(int32 Count) const { return Mid(0, Len() - Count); }
	[[nodiscard]] FString RightChop(int32 Count) const { return Mid(Count); }
	[[nodiscard]] FString Mid(int32 Start, int32 Count = 0x7fffffff) const;
	[[nodiscard]] FString Replace(const TCHAR* From, const TCHAR* To, ESearchCase::Type Case = ESearchCase::IgnoreCase) const;
	[[nodiscard]] FString ToLower() const;
	[[nodiscard]] FString TrimStartAndEnd() const;
	[[nodiscard]] FString TrimQuotes() const;

	static FString StandInPrintf(const TCHAR* Format, ...);

private:
	TArray<TCHAR> Chars;
};

uint32 GetTypeHash(const FString& Text);
template <typename T> requires std::is_integral_v<T> FString LexToString(T Value)
{
	if constexpr (std::is_same_v<T, bool>) { return Value ? TEXT("true") : TEXT("false"); }
	return FString::StandInPrintf(std::is_signed_v<T> ? TEXT("%lld") : TEXT("%llu"), int64(Value));
}
