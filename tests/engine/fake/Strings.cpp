#include "CoreMinimal.h"

static TCHAR Folded(TCHAR Char, ESearchCase::Type Case = ESearchCase::IgnoreCase)
{
	return Case == ESearchCase::IgnoreCase && Char >= 'A' && Char <= 'Z' ? TCHAR(Char - 'A' + 'a') : Char;
}

int32 FCString::Strlen(const TCHAR* Text)
{
	int32 Length = 0;
	while (Text[Length])
	{
		++Length;
	}
	return Length;
}

FString::FString(const TCHAR* Text) { StandInAssign(Text ? FCString::Strlen(Text) : 0, Text); }
FString::FString(const UTF8CHAR* Text) : FString(UTF8_TO_TCHAR(Text)) {}

// Narrow text is not UTF-8 to the engine.
FString::FString(const ANSICHAR* Text)
{
	for (; Text && *Text; ++Text)
	{
		AppendChar(uint8(*Text) < 0x80 ? TCHAR(*Text) : TEXT('?'));
	}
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

FString& FString::AppendChar(TCHAR Char)
{
	if (Chars.IsEmpty())
	{
		Chars.Add(0);
	}
	Chars.Insert(Char, Len());
	return *this;
}

FString& FString::operator+=(const FString& Text)
{
	if (!Text.IsEmpty())
	{
		const TArray<TCHAR> Tail(*Text, Text.Len() + 1);
		Chars.SetNum(Len());
		Chars.Append(Tail.GetData(), Tail.Num());
	}
	return *this;
}

FString& FString::operator/=(const FString& Part)
{
	if (!IsEmpty() && !EndsWith(TEXT("/")) && !Part.StartsWith(TEXT("/")))
	{
		AppendChar('/');
	}
	return *this += Part;
}

int32 FString::Compare(const FString& Other, ESearchCase::Type Case) const
{
	const TCHAR* A = **this;
	const TCHAR* B = *Other;
	for (; *A && Folded(*A, Case) == Folded(*B, Case); ++A)
	{
		++B;
	}
	return Folded(*A, Case) - Folded(*B, Case);
}

int32 FString::Find(const FString& Part, ESearchCase::Type Case, ESearchDir::Type Direction) const
{
	const int32 Last = Len() - Part.Len();
	for (int32 Step = 0; Step <= Last; ++Step)
	{
		const int32 At = Direction == ESearchDir::FromStart ? Step : Last - Step;
		if (Mid(At, Part.Len()).Equals(Part, Case))
		{
			return At;
		}
	}
	return INDEX_NONE;
}

// Nothing starts or ends with empty text.
bool FString::StartsWith(const FString& Part, ESearchCase::Type Case) const
{
	return !Part.IsEmpty() && Left(Part.Len()).Equals(Part, Case);
}
bool FString::EndsWith(const FString& Part, ESearchCase::Type Case) const
{
	return !Part.IsEmpty() && Mid(Len() - Part.Len()).Equals(Part, Case);
}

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
	if (At == INDEX_NONE)
	{
		return false;
	}
	const FString After = Mid(At + Separator.Len());
	if (OutLeft)
	{
		*OutLeft = Left(At);
	}
	if (OutRight)
	{
		*OutRight = After;
	}
	return true;
}

int32 FString::ParseIntoArray(TArray<FString>& OutParts, const TCHAR* Separator, bool bCullEmpty) const
{
	OutParts.Reset();
	FString Rest = *this;
	for (FString Part; Rest.Split(Separator, &Part, &Rest, ESearchCase::CaseSensitive);)
	{
		OutParts.Add(Part);
	}
	if (!IsEmpty())
	{
		OutParts.Add(Rest);
	}
	if (bCullEmpty)
	{
		OutParts.Remove(FString());
	}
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
	for (FString Part; *From && Rest.Split(From, &Part, &Rest, Case);)
	{
		Done += Part + To;
	}
	return Done + Rest;
}

FString FString::ToLower() const
{
	FString Lower = *this;
	for (TCHAR& Char : Lower.Chars)
	{
		Char = Folded(Char);
	}
	return Lower;
}

FString FString::TrimStartAndEnd() const
{
	int32 First = 0;
	int32 End = Len();
	while (First < End && Chars[First] <= ' ')
	{
		++First;
	}
	while (First < End && Chars[End - 1] <= ' ')
	{
		--End;
	}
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
	for (const TCHAR Char : Text)
	{
		Hash = HashCombine(Hash, Folded(Char));
	}
	return Hash;
}
