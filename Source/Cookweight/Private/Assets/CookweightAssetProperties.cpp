// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Assets/CookweightAssetProperties.h"

#include "Assets/CookweightPackages.h"
#include "CookweightProperties.h"
#include "Library/CookweightText.h"

namespace CookweightAssetProperties
{
void Read(const UObject& Asset, TArrayView<const char* const> Names, FCookweightStrings& Strings)
{
	for (const char* Utf8Name : Names)
	{
		const FString Name = CookweightText::ToString(Utf8Name);
		if (const FProperty* Property = CookweightProperties::Find(Asset, Name))
		{
			Strings.AddPair(Name, CookweightProperties::Get(Asset, *Property));
		}
	}
}

FString Set(UObject& Asset, const cw_pairs& Properties)
{
	FString Error;
	for (const cw_pair& Pair : CookweightText::AsView(Properties))
	{
		const FString Name = CookweightText::ToString(Pair.name);
		const FProperty* Property = CookweightProperties::Find(Asset, Name);
		if (Property == nullptr || !CookweightProperties::Set(Asset, *Property, CookweightText::ToString(Pair.value)))
		{
			Error = FString::Printf(TEXT("this engine would not set %s"), *Name);
		}
	}
	return Error;
}

FString Write(UObject& Asset, const cw_pairs& Properties)
{
	FCookweightPackages::BeginEdit(Asset);
	FString Error = Set(Asset, Properties);
	FCookweightPackages::EndEdit(Asset);
	return Error;
}
}
