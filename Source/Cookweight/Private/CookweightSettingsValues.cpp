// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "CookweightSettingsValues.h"

#include "CookweightLog.h"
#include "CookweightProperties.h"
#include "Library/CookweightResult.h"

namespace CookweightSettingsValues
{
TArray<const FProperty*> GetProperties(const UClass& SettingsClass)
{
	TArray<const FProperty*> Properties;
	for (TFieldIterator<FProperty> It(&SettingsClass, EFieldIteratorFlags::ExcludeSuper); It; ++It)
	{
		Properties.Add(*It);
	}
	return Properties;
}

void Copy(const FCookweightResult& Settings, UObject& Object)
{
	for (const FProperty* Property : GetProperties(*Object.GetClass()))
	{
		FString Text;
		if (Settings.FindValue(Property->GetName(), Text))
		{
			CookweightProperties::Set(Object, *Property, Text);
		}
	}
}

FText GetDoubts(const FCookweightResult& Settings)
{
	return FText::FromString(
		Settings.HasFailed() ? Settings.GetSummary() : FString::Join(CookweightLog::GetWarnings(Settings), TEXT("\n")));
}
}
