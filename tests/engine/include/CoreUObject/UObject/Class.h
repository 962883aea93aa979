#pragma once // [P Cesium CesiumCreditSystem.h]

#include "UObject/Object.h"
#include "UObject/TopLevelAssetPath.h"

class UStruct : public UObject // [P PC PjcSubsystem.cpp]
{
public:
	UStruct* GetSuperStruct() const { return StandInSuper; } // [P Monolith MonolithAIBehaviorTreeActions.cpp]
	bool IsChildOf(const UStruct* Base) const { return this == Base || (StandInSuper && StandInSuper->IsChildOf(Base)); } // [P PC PjcSubsystem.cpp]
	FProperty* FindPropertyByName(FName Name) const; // [P Cesium IonQuickAddPanel.cpp]

	/** Own properties first, then inherited ones. */
	TArray<FProperty*> StandInProperties(bool bInherited = true) const;
	TArray<TSharedRef<FProperty>> StandInOwnProperties;
	UStruct* StandInSuper = nullptr;
};

class UScriptStruct : public UStruct {}; // [P Monolith MonolithGASASCActions.cpp]

class UClass : public UStruct // [P PC PjcSubsystem.cpp]
{
public:
	UObject* GetDefaultObject(bool bCreateIfNeeded = true) const { return bCreateIfNeeded ? StandIn::DefaultObject(const_cast<UClass*>(this)) : StandInDefault; } // [P Monolith MonolithGASAttributeActions.cpp]
	FTopLevelAssetPath GetClassPathName() const { return {StandInModule, GetFName()}; } // [P PC PjcSubsystem.cpp]

	UObject* (*StandInConstruct)() = nullptr;
	UObject* StandInDefault = nullptr;
	FName StandInModule;
	FString StandInConfigName;
};
