#pragma once

#include "UObject/Object.h"
#include "UObject/TopLevelAssetPath.h"

class UStruct : public UObject
{
public:
	UStruct* GetSuperStruct() const { return StandInSuper; }
	bool IsChildOf(const UStruct* Base) const { return this == Base || (StandInSuper && StandInSuper->IsChildOf(Base)); }
	FProperty* FindPropertyByName(FName Name) const;

	/** Own properties first, then inherited ones. */
	TArray<FProperty*> StandInProperties(bool bInherited = true) const;
	TArray<TSharedRef<FProperty>> StandInOwnProperties;
	UStruct* StandInSuper = nullptr;
};

class UScriptStruct : public UStruct {};

class UClass : public UStruct
{
public:
	UObject* GetDefaultObject(bool bCreateIfNeeded = true) const { return bCreateIfNeeded ? StandIn::DefaultObject(const_cast<UClass*>(this)) : StandInDefault; }
	FTopLevelAssetPath GetClassPathName() const { return {StandInModule, GetFName()}; }

	UObject* (*StandInConstruct)() = nullptr;
	UObject* StandInDefault = nullptr;
	FName StandInModule;
	FString StandInConfigName;
};
