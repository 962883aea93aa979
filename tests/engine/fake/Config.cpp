#include "Misc/ConfigCacheIni.h"
#include "Misc/FileHelper.h"
#include "Misc/Paths.h"
#include "StandIn/Reflection.h"
#include "State.h"

using namespace FakeEngine;

namespace
{
using FSection = TArray<FString>;
/** The lines of each section. */
using FIni = TMap<FString, FSection>;

FConfigCacheIni Cache;
TMap<FString, FIni> CachedFiles;

FIni ReadIni(const FString& Filename)
{
	FString Text;
	TArray<FString> Lines;
	FFileHelper::LoadFileToString(Text, *Filename);
	Text.ParseIntoArray(Lines, TEXT("\n"));
	FIni Ini;
	FString Section;
	for (const FString& Untrimmed : Lines)
	{
		const FString Line = Untrimmed.TrimStartAndEnd();
		if (Line.StartsWith(TEXT("[")))
		{
			Section = Line.Mid(1, Line.Len() - 2);
		}
		else if (!Line.IsEmpty())
		{
			Ini.FindOrAdd(Section).Add(Line);
		}
	}
	return Ini;
}

bool WriteIni(const FString& Filename, const FIni& Ini)
{
	FString Text;
	for (const auto& Section : Ini)
	{
		Text += FString::Printf(TEXT("[%s]\n%s\n\n"), *Section.Key, *FString::Join(Section.Value, TEXT("\n")));
	}
	return FFileHelper::SaveStringToFile(Text, *Filename);
}

TArray<FString> ValuesOf(const FSection& Section, const FString& Key)
{
	TArray<FString> Values;
	for (FString Line : Section)
	{
		Line.RemoveFromStart(TEXT("+"));
		if (Line.RemoveFromStart(Key + TEXT("=")))
		{
			Values.Add(Line);
		}
	}
	return Values;
}

FString SavedFile(const FString& Name) { return FPaths::ProjectSavedDir() / TEXT("Config") / Name + TEXT(".ini"); }
FString DefaultFile(const FString& Name) { return FPaths::ProjectConfigDir() / TEXT("Default") + Name + TEXT(".ini"); }

FIni& CachedIni(const FString& Name)
{
	return CachedFiles.Contains(Name) ? CachedFiles[Name] : CachedFiles.Add(Name, ReadIni(SavedFile(Name)));
}

TArray<FProperty*> ConfigProperties(const UObject& Object)
{
	return Object.GetClass()->StandInProperties().FilterByPredicate(
		[](const FProperty* Property) { return Property->HasAnyPropertyFlags(CPF_Config); });
}

/** Splits an array's text at its own commas. */
TArray<FString> ItemsOf(const FString& List)
{
	TArray<FString> Items;
	StandIn::ReadList(*List,
		[&Items](const TCHAR* Start)
		{
			const TCHAR* At = Start;
			for (int32 Depth = 0; Depth > 0 || (*At != ',' && *At != ')');)
			{
				FString Skipped;
				Depth += int32(*At == '(') - int32(*At == ')');
				At = *At == '"' ? StandIn::ReadWord(At, Skipped, true) : At + 1;
			}
			Items.Add(StandIn::Substring(int32(At - Start), Start));
			return At;
		});
	return Items;
}

bool WriteConfig(const UObject& Object, const FString& Filename)
{
	FSection Section;
	for (const FProperty* Property : ConfigProperties(Object))
	{
		FString Text;
		Property->ExportTextItem_InContainer(Text, &Object, Property->ContainerPtrToValuePtr<void>(&Object), nullptr, PPF_ExternalEditor);
		if (!Property->StandInType->IsArray())
		{
			Section.Add(Property->GetName() + TEXT("=") + Text);
		}
		else
		{
			for (const FString& Item : ItemsOf(Text))
			{
				Section.Add(TEXT("+") + Property->GetName() + TEXT("=") + Item);
			}
		}
	}
	FIni Ini = ReadIni(Filename);
	Ini.Add(Object.GetClass()->GetClassPathName().ToString(), Section);
	RecordOnGameThread(TEXT("WriteConfig"), FPaths::GetCleanFilename(Filename));
	return WriteIni(Filename, Ini);
}
}

FConfigCacheIni* GConfig = &Cache;
FString GEditorPerProjectIni = TEXT("EditorPerProjectUserSettings");

void FakeEngine::ForgetConfig() { CachedFiles.Empty(); }

bool FConfigCacheIni::GetString(const TCHAR* Section, const TCHAR* Key, FString& OutValue, const FString& Filename)
{
	const TArray<FString> Values = ValuesOf(CachedIni(Filename).FindRef(Section), Key);
	if (!Values.IsEmpty())
	{
		OutValue = Values.Last();
	}
	return !Values.IsEmpty();
}

void FConfigCacheIni::SetString(const TCHAR* Section, const TCHAR* Key, const TCHAR* Value, const FString& Filename)
{
	const FString Start = FString(Key) + TEXT("=");
	FSection& Lines = CachedIni(Filename).FindOrAdd(Section);
	Lines.RemoveAll([&Start](const FString& Line) { return Line.StartsWith(Start); });
	Lines.Add(Start + Value);
}

void FConfigCacheIni::Flush(bool, const FString& Filename)
{
	for (const auto& Each : CachedFiles)
	{
		if (Filename.IsEmpty() || Each.Key == Filename)
		{
			WriteIni(SavedFile(Each.Key), Each.Value);
		}
	}
}

void UObject::LoadConfig()
{
	const FString& Name = GetClass()->StandInConfigName;
	if (Name.IsEmpty())
	{
		return;
	}
	for (const FString& Filename : {DefaultFile(Name), SavedFile(Name)})
	{
		const FSection Section = ReadIni(Filename).FindRef(GetClass()->GetClassPathName().ToString());
		for (const FProperty* Property : ConfigProperties(*this))
		{
			const TArray<FString> Values = ValuesOf(Section, Property->GetName());
			if (Values.IsEmpty())
			{
				continue;
			}
			const FString Text =
				Property->StandInType->IsArray() ? TEXT("(") + FString::Join(Values, TEXT(",")) + TEXT(")") : Values.Last().TrimQuotes();
			if (!Property->ImportText_InContainer(*Text, this, this, PPF_None))
			{
				StandIn::Log({"LogObj"}, ELogVerbosity::Error, TEXT("Cannot read the config value ") + Property->GetName());
			}
		}
	}
}

void UObject::SaveConfig() { WriteConfig(*this, SavedFile(GetClass()->StandInConfigName)); }
bool UObject::TryUpdateDefaultConfigFile() { return WriteConfig(*this, DefaultFile(GetClass()->StandInConfigName)); }
