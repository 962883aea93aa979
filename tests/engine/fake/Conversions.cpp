#include "CoreMinimal.h"

#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>

TArray<TCHAR> StandIn::Decode(const void* Utf8, int32 Length)
{
	TArray<TCHAR> Text;
	const uint8* Bytes = static_cast<const uint8*>(Utf8);
	for (int32 At = 0; At < Length;)
	{
		uint32 Point = Bytes[At++];
		int32 More = int32(Point >= 0xc0) + int32(Point >= 0xe0) + int32(Point >= 0xf0);
		Point &= More == 0 ? 0xff : 0x3f >> More;
		for (; More > 0 && At < Length; --More)
		{
			Point = Point << 6 | (Bytes[At++] & 0x3f);
		}
		if (Point > 0xffff)
		{
			Text.Add(TCHAR(0xd7c0 + (Point >> 10)));
			Point = 0xdc00 | (Point & 0x3ff);
		}
		Text.Add(TCHAR(Point));
	}
	return Text;
}

TArray<ANSICHAR> StandIn::Encode(const TCHAR* Text, int32 Length)
{
	TArray<ANSICHAR> Bytes;
	for (int32 At = 0; At < Length;)
	{
		uint32 Point = Text[At++];
		if ((Point & 0xfc00) == 0xd800 && At < Length)
		{
			Point = (Point - 0xd7c0) << 10 | (Text[At++] & 0x3ff);
		}
		int32 More = int32(Point >= 0x80) + int32(Point >= 0x800) + int32(Point >= 0x10000);
		Bytes.Add(ANSICHAR(More == 0 ? Point : 0xff80 >> More | Point >> 6 * More));
		while (More-- > 0)
		{
			Bytes.Add(ANSICHAR(0x80 | (Point >> 6 * More & 0x3f)));
		}
	}
	return Bytes;
}

int32 FCString::Atoi(const TCHAR* Text) { return int32(Atoi64(Text)); }
int64 FCString::Atoi64(const TCHAR* Text) { return std::strtoll(TCHAR_TO_UTF8(Text), nullptr, 10); }
double FCString::Atod(const TCHAR* Text) { return std::strtod(TCHAR_TO_UTF8(Text), nullptr); }
int32 FCStringAnsi::Strlen(const ANSICHAR* Text) { return int32(std::strlen(Text)); }

template <typename T> static FString FormatNext(const FString& Specifier, va_list& Values)
{
	char Number[400] = "";
	std::snprintf(Number, sizeof(Number), TCHAR_TO_UTF8(*Specifier), va_arg(Values, T));
	return Number;
}

FString FString::StandInPrintf(const TCHAR* Format, ...)
{
	FString Out;
	va_list Values;
	va_start(Values, Format);
	for (const TCHAR* At = Format; *At; ++At)
	{
		if (*At != '%' || *++At == '%')
		{
			Out += *At;
			continue;
		}
		FString Specifier = TEXT("%");
		for (; std::strchr("-+.0123456789l", char(*At)); ++At)
		{
			Specifier += *At;
		}
		Specifier += *At;
		if (*At == 's')
		{
			Out += va_arg(Values, const TCHAR*);
		}
		else if (*At == 'f' || *At == 'g')
		{
			Out += FormatNext<double>(Specifier, Values);
		}
		else if (*At == 'p' || At[-1] == 'l')
		{
			Out += FormatNext<int64>(Specifier, Values);
		}
		else
		{
			Out += FormatNext<int32>(Specifier, Values);
		}
	}
	va_end(Values);
	return Out;
}

FString FString::FromInt(int32 Number) { return LexToString(Number); }

FString FString::SanitizeFloat(double Number, int32 MinFractionalDigits)
{
	FString Text = Printf(TEXT("%f"), Number);
	for (int32 Digits = 6; Digits > MinFractionalDigits && Text.RemoveFromEnd(TEXT("0")); --Digits)
	{
	}
	Text.RemoveFromEnd(TEXT("."));
	return Text;
}
