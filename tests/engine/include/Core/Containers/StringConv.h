#pragma once // [P Mcp McpAutomationBridgeHelpers.h]

#include "Containers/Array.h"

namespace StandIn
{
TArray<TCHAR> Decode(const void* Utf8, int32 Length);
TArray<ANSICHAR> Encode(const TCHAR* Text, int32 Length);

/** Owns converted text. As in the engine, it ends in a zero only when no length was given. */
template <typename To> class TConverted
{
public:
	template <typename From> explicit TConverted(const From* Text) : TConverted(Text, Terminated(Text)) { --Used; }
	template <typename From> TConverted(const From* Text, int32 Count)
	{
		static_assert(sizeof(From) != sizeof(To), "The text is already in this encoding");
		if constexpr (sizeof(To) == 1) { Chars = Encode(Text, Count); } else { Chars = Decode(Text, Count); }
		Used = Chars.Num();
	}
	TConverted(const TConverted&) = delete;
	const To* Get() const { return reinterpret_cast<const To*>(Chars.GetData()); }
	int32 Length() const { return Used; }

private:
	template <typename From> static int32 Terminated(const From* Text) { int32 Count = 0; while (Text[Count++]) {} return Count; }

	TArray<std::conditional_t<sizeof(To) == 1, ANSICHAR, TCHAR>> Chars;
	int32 Used = 0;
};
}

using FTCHARToUTF8 = StandIn::TConverted<ANSICHAR>; // [P UeMcp BridgeServer.cpp]
using FUTF8ToTCHAR = StandIn::TConverted<TCHAR>; // [P UeMcp BridgeServer.cpp]
template <typename To, typename From> StandIn::TConverted<To> StringCast(const From* Text) { return StandIn::TConverted<To>(Text); } // [P Monolith MonolithUIStyleService.cpp]
template <typename To, typename From> StandIn::TConverted<To> StringCast(const From* Text, int32 Count) { return {Text, Count}; } // [U]

#define TCHAR_TO_UTF8(Text) (const_cast<ANSICHAR*>(FTCHARToUTF8(static_cast<const TCHAR*>(Text)).Get())) // [P Cesium CesiumIonSession.cpp]
#define UTF8_TO_TCHAR(Text) (const_cast<TCHAR*>(FUTF8ToTCHAR(reinterpret_cast<const ANSICHAR*>(Text)).Get())) // [P Cesium CesiumEditor.cpp]
