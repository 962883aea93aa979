#include "Misc/ScopeLock.h"
#include "State.h"

namespace
{
struct FTables
{
	FCriticalSection Lock;
	TArray<FString> Names{TEXT("None")};
	TMap<FString, FString> Localized;
};

FTables& Tables()
{
	static FTables& All = *new FTables;
	return All;
}
}

FName::FName(const TCHAR* Text)
{
	const FString Given = Text && *Text ? Text : TEXT("None");
	const FScopeLock Held(&Tables().Lock);
	TArray<FString>& Names = Tables().Names;
	Spelling = Names.IndexOfByPredicate([&Given](const FString& Name) { return Name.Equals(Given); });
	if (Spelling == INDEX_NONE)
	{
		Spelling = Names.Add(Given);
	}
	Identity = Names.Find(Given);
}

FString FName::ToString() const
{
	const FScopeLock Held(&Tables().Lock);
	return Tables().Names[Spelling];
}

const FText& FText::GetEmpty()
{
	static const FText Empty;
	return Empty;
}

FText FText::FromString(const FString& Text)
{
	FText Made;
	Made.String = Text;
	return Made;
}

FText FText::AsNumber(int64 Number)
{
	return FromString(FMath::Abs(Number) < 1000
						  ? LexToString(Number)
						  : AsNumber(Number / 1000).String + FString::Printf(TEXT(",%03lld"), FMath::Abs(Number % 1000)));
}

FText FText::Fill(const FText& Pattern, std::initializer_list<FText> Values)
{
	FString Done;
	FString Rest = Pattern.String;
	for (FString Before, Index; Rest.Split(TEXT("{"), &Before, &Rest) && Rest.Split(TEXT("}"), &Index, &Rest);)
	{
		const SIZE_T Position = SIZE_T(FCString::Atoi(*Index));
		if (Position >= Values.size())
		{
			FakeEngine::Complain(TEXT("Too few arguments for the text ") + Pattern.String);
		}
		Done += Position < Values.size() ? Before + Values.begin()[Position].String : Before;
	}
	return FromString(Done + Rest);
}

FText StandIn::Localized(const TCHAR* Namespace, const TCHAR* Key, const TCHAR* Text)
{
	const FScopeLock Held(&Tables().Lock);
	const FString Id = FString(Namespace) / Key;
	const FString* Earlier = Tables().Localized.Find(Id);
	if (Earlier && !Earlier->Equals(Text))
	{
		FakeEngine::Complain(TEXT("Two texts have the key ") + Id);
	}
	return FText::FromString(Tables().Localized.Add(Id, Text));
}

// A token that starts with a quote loses its quotes. Any other keeps them, and the spaces between them.
bool FParse::Token(const TCHAR*& Stream, FString& OutToken, bool)
{
	OutToken.Reset();
	while (*Stream == ' ')
	{
		++Stream;
	}
	const bool bWhole = *Stream == '"';
	for (bool bQuoted = false; *Stream && (bQuoted || *Stream != ' '); ++Stream)
	{
		bQuoted ^= *Stream == '"';
		if (!bWhole || *Stream != '"')
		{
			OutToken += *Stream;
		}
	}
	return !OutToken.IsEmpty();
}

bool FParse::Param(const TCHAR* Stream, const TCHAR* Switch)
{
	return FString::Printf(TEXT(" %s "), Stream).Contains(FString::Printf(TEXT(" -%s "), Switch));
}

bool FParse::Value(const TCHAR* Stream, const TCHAR* Match, FString& OutValue, bool bShouldStopOnSeparator)
{
	FString Rest;
	if (!FString(Stream).Split(Match, nullptr, &Rest))
	{
		return false;
	}
	const bool bQuoted = Rest.RemoveFromStart(TEXT("\""));
	OutValue.Reset();
	for (const TCHAR Char : Rest)
	{
		if (bQuoted ? Char == '"' : Char == ' ' || (bShouldStopOnSeparator && (Char == ',' || Char == ')')))
		{
			break;
		}
		OutValue += Char;
	}
	return true;
}
