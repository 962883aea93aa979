#include "State.h"

#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <cstring>

static TCHAR Folded(TCHAR Char, ESearchCase::Type Case = ESearchCase::IgnoreCase)
{
	return Case == ESearchCase::IgnoreCase && Char >= 'A' && Char <= 'Z' ? TCHAR(Char - 'A' + 'a') : Char;
}

TArray<TCHAR> StandIn::Decode(const void* Utf8, int32 Length)
{
	TArray<TCHAR> Text;
	const uint8* Bytes = static_cast<const uint8*>(Utf8);
	for (int32 At = 0; At < Length;)
	{
		uint32 Point = Bytes[At++];
		int32 More = int32(Point >= 0xc0) + int32(Point >= 0xe0) + int32(Point >= 0xf0);
		Point &= More == 0 ? 0xff : 0x3f >> More;
		for (; More > 0 && At < Length; --More) { Point = Point << 6 | (Bytes[At++] & 0x3f); }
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
		if ((Point & 0xfc00) == 0xd800 && At < Length) { Point = (Point - 0xd7c0) << 10 | (Text[At++] & 0x3ff); }
		int32 More = int32(Point >= 0x80) + int32(Point >= 0x800) + int32(Point >= 0x10000);
		Bytes.Add(ANSICHAR(More == 0 ? Point : 0xff80 >> More | Point >> 6 * More));
		while (More-- > 0) { Bytes.Add(ANSICHAR(0x80 | (Point >> 6 * More & 0x3f))); }
	}
	return Bytes;
}

int32 FCString::Strlen(const TCHAR* Text)
{
	int32 Length = 0;
	while (Text[Length]) { ++Length; }
	return Length;
}

int32 FCString::Atoi(const TCHAR* Text) { return int32(Atoi64(Text)); }
int64 FCString::Atoi64(const TCHAR* Text) { return std::strtoll(TCHAR_TO_UTF8(Text), nullptr, 10); }
double FCString::Atod(const TCHAR* Text) { return std::strtod(TCHAR_TO_UTF8(Text), nullptr); }
int32 FCStringAnsi::Strlen(const ANSICHAR* Text) { return int32(std::strlen(Text)); }

FString::FString(const TCHAR* Text) { StandInAssign(Text ? FCString::Strlen(Text) : 0, Text); }
FString::FString(const UTF8CHAR* Text) : FString(UTF8_TO_TCHAR(Text)) {}

// Narrow text is not UTF-8 to the engine.
FString::FString(const ANSICHAR* Text)
{
	for (; Text && *Text; ++Text) { AppendChar(uint8(*Text) < 0x80 ? TCHAR(*Text) : TEXT('?')); }
}

void FString::StandInAssign(int32 Count, const TCHAR* Text)
{
	if (Count > 0)
	{
		Chars.Reserve(Count + 1);
		Chars.Append(Text, Count);
		Chars.Add(0);
	}
}

FString StandIn::Substring(int32 Count, const TCHAR* Text)
{
	FString Made;
	Made.StandInAssign(Count, Text);
	return Made;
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
		for (; std::strchr("-+.0123456789l", char(*At)); ++At) { Specifier += *At; }
		Specifier += *At;
		const FTCHARToUTF8 Narrow(*Specifier);
		char Number[400] = "";
		if (*At == 's') { Out += va_arg(Values, const TCHAR*); }
		else if (*At == 'f' || *At == 'g') { std::snprintf(Number, sizeof(Number), Narrow.Get(), va_arg(Values, double)); }
		else if (*At == 'p' || At[-1] == 'l') { std::snprintf(Number, sizeof(Number), Narrow.Get(), int64(va_arg(Values, int64))); }
		else { std::snprintf(Number, sizeof(Number), Narrow.Get(), va_arg(Values, int32)); }
		Out += Number;
	}
	va_end(Values);
	return Out;
}

FString FString::FromInt(int32 Number) { return LexToString(Number); }

FString FString::SanitizeFloat(double Number, int32 MinFractionalDigits)
{
	FString Text = Printf(TEXT("%f"), Number);
	for (int32 Digits = 6; Digits > MinFractionalDigits && Text.RemoveFromEnd(TEXT("0")); --Digits) {}
	Text.RemoveFromEnd(TEXT("."));
	return Text;
}

FString& FString::AppendChar(TCHAR Char)
{
	if (Chars.IsEmpty()) { Chars.Add(0); }
	Chars.Insert(Char, Len());
	return *this;
}

FString& FString::operator+=(const FString& Text)
{
	if (!Text.IsEmpty())
	{
		const FString Tail = Text;
		Chars.SetNum(Len());
		Chars.Append(*Tail, Tail.Len() + 1);
	}
	return *this;
}

FString& FString::operator/=(const FString& Part)
{
	if (!IsEmpty() && !EndsWith(TEXT("/")) && !Part.StartsWith(TEXT("/"))) { AppendChar('/'); }
	return *this += Part;
}

int32 FString::Compare(const FString& Other, ESearchCase::Type Case) const
{
	const TCHAR* A = **this;
	const TCHAR* B = *Other;
	for (; *A && Folded(*A, Case) == Folded(*B, Case); ++A) { ++B; }
	return Folded(*A, Case) - Folded(*B, Case);
}

int32 FString::Find(const FString& Part, ESearchCase::Type Case, ESearchDir::Type Direction) const
{
	const int32 Last = Len() - Part.Len();
	for (int32 Step = 0; Step <= Last; ++Step)
	{
		const int32 At = Direction == ESearchDir::FromStart ? Step : Last - Step;
		if (Mid(At, Part.Len()).Equals(Part, Case)) { return At; }
	}
	return INDEX_NONE;
}

// Nothing starts or ends with empty text.
bool FString::StartsWith(const FString& Part, ESearchCase::Type Case) const { return !Part.IsEmpty() && Left(Part.Len()).Equals(Part, Case); }
bool FString::EndsWith(const FString& Part, ESearchCase::Type Case) const { return !Part.IsEmpty() && Mid(Len() - Part.Len()).Equals(Part, Case); }

bool FString::RemoveFromStart(const FString& Part, ESearchCase::Type Case)
{
	const bool bFound = StartsWith(Part, Case);
	*this = RightChop(bFound ? Part.Len() : 0);
	return bFound;
}

bool FString::RemoveFromEnd(const FString& Part, ESearchCase::Type Case)
{
	const bool bFound = EndsWith(Part, Case);
	*this = LeftChop(bFound ? Part.Len() : 0);
	return bFound;
}

bool FString::Split(const FString& Separator, FString* OutLeft, FString* OutRight, ESearchCase::Type Case, ESearchDir::Type Direction) const
{
	const int32 At = Find(Separator, Case, Direction);
	if (At == INDEX_NONE) { return false; }
	const FString After = Mid(At + Separator.Len());
	if (OutLeft) { *OutLeft = Left(At); }
	if (OutRight) { *OutRight = After; }
	return true;
}

int32 FString::ParseIntoArray(TArray<FString>& OutParts, const TCHAR* Separator, bool bCullEmpty) const
{
	OutParts.Reset();
	FString Rest = *this;
	for (FString Part; Rest.Split(Separator, &Part, &Rest, ESearchCase::CaseSensitive);) { OutParts.Add(Part); }
	if (!IsEmpty()) { OutParts.Add(Rest); }
	if (bCullEmpty) { OutParts.Remove(FString()); }
	return OutParts.Num();
}

bool FString::ToBool() const { return *this == TEXT("True") || *this == TEXT("Yes") || *this == TEXT("On") || FCString::Atoi(**this) != 0; }

FString FString::Mid(int32 Start, int32 Count) const
{
	Start = FMath::Clamp(Start, 0, Len());
	return StandIn::Substring(FMath::Min(Count, Len() - Start), **this + Start);
}

FString FString::Replace(const TCHAR* From, const TCHAR* To, ESearchCase::Type Case) const
{
	FString Done;
	FString Rest = *this;
	for (FString Part; *From && Rest.Split(From, &Part, &Rest, Case);) { Done += Part + To; }
	return Done + Rest;
}

FString FString::ToLower() const
{
	FString Lower = *this;
	for (TCHAR& Char : Lower.Chars) { Char = Folded(Char); }
	return Lower;
}

FString FString::TrimStartAndEnd() const
{
	int32 First = 0;
	int32 End = Len();
	while (First < End && Chars[First] <= ' ') { ++First; }
	while (First < End && Chars[End - 1] <= ' ') { --End; }
	return Mid(First, End - First);
}

FString FString::TrimQuotes() const
{
	FString Inner = *this;
	Inner.RemoveFromStart(TEXT("\""));
	Inner.RemoveFromEnd(TEXT("\""));
	return Inner;
}

uint32 GetTypeHash(const FString& Text)
{
	uint32 Hash = 0;
	for (const TCHAR Char : Text) { Hash = HashCombine(Hash, Folded(Char)); }
	return Hash;
}
