// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "UObject/Class.h"
#include "UObject/Object.h"
#include "UObject/PropertyPortFlags.h"
#include "UObject/UnrealType.h"

/** Reflected properties, as the text that they have in an ini file. */
namespace CookweightProperties
{
inline const FProperty* Find(const UObject& Object, const FString& Name)
{
	return Object.GetClass()->FindPropertyByName(FName(*Name));
}

inline FString Get(const UObject& Object, const FProperty& Property)
{
	// Giving the value as its own default makes a struct export every member, and not only those that are set.
	FString Text;
	Property.ExportTextItem_InContainer(Text, &Object, Property.ContainerPtrToValuePtr<void>(&Object), nullptr, PPF_None);
	return Text;
}

inline bool Set(UObject& Object, const FProperty& Property, const FString& Text)
{
	return Property.ImportText_InContainer(*Text, &Object, &Object, PPF_None) != nullptr;
}
}
