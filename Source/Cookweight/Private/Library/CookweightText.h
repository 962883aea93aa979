// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "cookweight_ffi.h"
#include "CoreMinimal.h"

/** The library's text is UTF-8. */
namespace CookweightText
{
inline FString ToString(const char* Utf8)
{
	return Utf8 != nullptr ? FString(UTF8_TO_TCHAR(Utf8)) : FString();
}

inline TArrayView<const cw_pair> AsView(const cw_pairs& Pairs)
{
	return TArrayView<const cw_pair>(Pairs.items, static_cast<int32>(Pairs.count));
}

inline FText ToText(const char* Utf8)
{
	return FText::FromString(ToString(Utf8));
}
}

/** Owns text that the library is to read. Its pointers last until Reset. */
class FCookweightStrings
{
public:
	const char* Keep(const FString& Text)
	{
		const FTCHARToUTF8 Utf8(*Text);
		TArray<char>& Copy = Copies.AddDefaulted_GetRef();
		Copy.Append(reinterpret_cast<const char*>(Utf8.Get()), Utf8.Length());
		Copy.Add('\0');
		return Copy.GetData();
	}

	void AddPair(const FString& Name, const FString& Value) { Pairs.Add(cw_pair{Keep(Name), Keep(Value)}); }

	cw_pairs GetPairs() const { return cw_pairs{Pairs.GetData(), static_cast<size_t>(Pairs.Num())}; }

	void Reset()
	{
		Pairs.Empty();
		Copies.Empty();
	}

private:
	TArray<TArray<char>> Copies;
	TArray<cw_pair> Pairs;
};
