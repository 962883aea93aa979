#include "StandIn/Reflection.h"
#include "State.h"

using namespace StandIn;

void FArchive::Raw(void* Value, int64 Count)
{
	if (!bLoading)
	{
		Bytes.Append(static_cast<const uint8*>(Value), int32(Count));
		return;
	}
	check(Position + Count <= Bytes.Num());
	FMemory::Memcpy(Value, Bytes.GetData() + Position, SIZE_T(Count));
	Position += int32(Count);
}

FArchive& FArchive::operator<<(FString& Text)
{
	TArray<TCHAR> Chars(*Text, Text.Len());
	*this << Chars;
	Text = StandIn::Substring(Chars.Num(), Chars.GetData());
	return *this;
}

FArchive& FArchive::operator<<(FName& Name)
{
	FString Text = Name.ToString();
	*this << Text;
	Name = FName(Text);
	return *this;
}

TArray<FProperty*> UStruct::StandInProperties(bool bInherited) const
{
	TArray<FProperty*> All;
	for (const TSharedRef<FProperty>& Property : StandInOwnProperties)
	{
		All.Add(&*Property);
	}
	if (bInherited && StandInSuper)
	{
		All.Append(StandInSuper->StandInProperties());
	}
	return All;
}

FProperty* UStruct::FindPropertyByName(FName Name) const
{
	for (FProperty* Property : StandInProperties())
	{
		if (Property->GetFName() == Name)
		{
			return Property;
		}
	}
	return nullptr;
}

void FProperty::ExportTextItem_InContainer(
	FString& OutText, const void* Container, const void* DefaultValue, UObject*, int32 PortFlags) const
{
	StandInType->Export(OutText, ContainerPtrToValuePtr<void>(Container), DefaultValue, PortFlags);
}

const TCHAR* FProperty::ImportText_InContainer(const TCHAR* Text, void* Container, UObject*, int32 PortFlags, FOutputDevice*) const
{
	return StandInType->Import(Text, StandInAddress(Container), PortFlags);
}

template <> UScriptStruct* StandIn::StructOf<FVector>()
{
	static UScriptStruct* Made = MakeStruct(nullptr, {FAKE_VALUE(FVector, X), FAKE_VALUE(FVector, Y), FAKE_VALUE(FVector, Z)});
	return Made;
}

template <> UScriptStruct* StandIn::StructOf<FVector4>()
{
	static UScriptStruct* Made =
		MakeStruct(nullptr, {FAKE_VALUE(FVector4, X), FAKE_VALUE(FVector4, Y), FAKE_VALUE(FVector4, Z), FAKE_VALUE(FVector4, W)});
	return Made;
}

static const TCHAR* SkipSpaces(const TCHAR* Text)
{
	while (*Text == ' ')
	{
		++Text;
	}
	return Text;
}

FString StandIn::Quoted(const FString& Text)
{
	return TEXT("\"") + Text.Replace(TEXT("\\"), TEXT("\\\\")).Replace(TEXT("\""), TEXT("\\\"")).Replace(TEXT("\n"), TEXT("\\n")) +
		   TEXT("\"");
}

const TCHAR* StandIn::ReadWord(const TCHAR* Text, FString& OutWord, bool bDelimited)
{
	if (!bDelimited)
	{
		OutWord = Text;
		return Text + OutWord.Len();
	}
	if (*Text != '"')
	{
		for (; *Text && *Text != ',' && *Text != ')' && *Text != '=' && *Text != ' '; ++Text)
		{
			OutWord += *Text;
		}
		return Text;
	}
	for (++Text; *Text && *Text != '"'; ++Text)
	{
		const bool bEscaped = *Text == '\\' && Text[1];
		Text += int32(bEscaped);
		OutWord += bEscaped && *Text == 'n' ? TEXT('\n') : *Text;
	}
	return *Text ? Text + 1 : nullptr;
}

const TCHAR* StandIn::ReadNumber(const TCHAR* Text, double& OutNumber, bool bWhole)
{
	const TCHAR* End = Text;
	while ((*End >= '0' && *End <= '9') || *End == '-' || *End == '+' || (!bWhole && (*End == '.' || *End == 'e')))
	{
		++End;
	}
	OutNumber = FCString::Atod(*StandIn::Substring(int32(End - Text), Text));
	return End == Text ? nullptr : End;
}

const TCHAR* StandIn::ReadBool(const TCHAR* Text, bool& bOutValue)
{
	FString Word;
	Text = ReadWord(Text, Word, true);
	if (!TArray<FString>{"True", "Yes", "1", "False", "No", "0"}.Contains(Word))
	{
		return nullptr;
	}
	bOutValue = Word.ToBool();
	return Text;
}

const TCHAR* StandIn::ReadEnum(const TCHAR* Text, const TMap<int64, FString>& Names, int64& OutValue)
{
	FString Word;
	Text = ReadWord(Text, Word, true);
	Word.Split(TEXT("::"), nullptr, &Word);
	for (const auto& Name : Names)
	{
		if (Name.Value == Word)
		{
			OutValue = Name.Key;
			return Text;
		}
	}
	return nullptr;
}

const TCHAR* StandIn::ReadList(const TCHAR* Text, TFunctionRef<const TCHAR*(const TCHAR*)> ReadItem)
{
	if (*Text != '(')
	{
		return nullptr;
	}
	for (Text = SkipSpaces(Text + 1); *Text != ')'; Text = SkipSpaces(Text + int32(*Text == ',')))
	{
		Text = ReadItem(Text);
		if (!Text)
		{
			return nullptr;
		}
		Text = SkipSpaces(Text);
		if (*Text != ',' && *Text != ')')
		{
			return nullptr;
		}
	}
	return Text + 1;
}

static FString FullText(const FProperty& Property, const void* Container)
{
	FString Text;
	Property.ExportTextItem_InContainer(Text, Container, Property.ContainerPtrToValuePtr<void>(Container), nullptr, PPF_Delimited);
	return Text;
}

void StandIn::ExportStruct(FString& Out, const UStruct& Struct, const void* Value, const void* Default, int32 Flags)
{
	const bool bAlwaysWhole = &Struct == StructOf<FVector>() || &Struct == StructOf<FVector4>();
	TArray<FString> Members;
	for (const FProperty* Member : Struct.StandInProperties())
	{
		const bool bUnchanged = Default ? FullText(*Member, Value).Equals(FullText(*Member, Default))
										: Member->StandInType->IsZero(Member->ContainerPtrToValuePtr<void>(Value));
		if (bAlwaysWhole || Value == Default || !bUnchanged)
		{
			const void* MemberDefault = Default ? Member->ContainerPtrToValuePtr<void>(Default) : nullptr;
			Member->ExportTextItem_InContainer(
				Members.Add_GetRef(Member->GetName() + TEXT("=")), Value, MemberDefault, nullptr, Flags | PPF_Delimited);
		}
	}
	Out += TEXT("(") + FString::Join(Members, TEXT(",")) + TEXT(")");
}

const TCHAR* StandIn::ImportStruct(const TCHAR* Text, const UStruct& Struct, void* Value)
{
	return ReadList(Text,
		[&](const TCHAR* At) -> const TCHAR*
		{
			FString Name;
			At = ReadWord(At, Name, true);
			const FProperty* Member = Struct.FindPropertyByName(FName(Name));
			if (!At || !Member || *SkipSpaces(At) != '=')
			{
				return nullptr;
			}
			return Member->ImportText_InContainer(SkipSpaces(SkipSpaces(At) + 1), Value, nullptr, PPF_Delimited);
		});
}

void StandIn::SerializeStruct(FArchive& Archive, const UStruct& Struct, void* Value)
{
	for (const FProperty* Member : Struct.StandInProperties())
	{
		Member->StandInType->Serialize(Archive, Member->StandInAddress(Value));
	}
}

bool StandIn::IsZeroStruct(const UStruct& Struct, const void* Value)
{
	return !Struct.StandInProperties().ContainsByPredicate(
		[Value](const FProperty* Member) { return !Member->StandInType->IsZero(Member->ContainerPtrToValuePtr<void>(Value)); });
}
