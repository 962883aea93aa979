#pragma once

#include "UObject/ObjectPtr.h"

class FObjectInitializer
{
public:
	static FObjectInitializer& Get();
};

namespace StandIn
{
UObject* NewObject(UClass* Class, UObject* Outer, FName Name, EObjectFlags Flags, UObject* Template);
UObject* DefaultObject(UClass* Class);
UObject* FindObject(UObject* Outer, const TCHAR* Name, bool bLoad);
UObject* TransientPackage();
UObject* IfA(const UObject* Object, const UClass* Class);
}

#define GARBAGE_COLLECTION_KEEPFLAGS (GIsEditor ? RF_Standalone : RF_NoFlags)

UPackage* GetTransientPackage();
UPackage* CreatePackage(const TCHAR* Name);
UPackage* FindPackage(UObject* Outer, const TCHAR* Name);
UPackage* LoadPackage(UPackage* Outer, const TCHAR* Name, uint32 LoadFlags);
void ResetLoaders(UObject* Outer);
void CollectGarbage(EObjectFlags KeepFlags, bool bFullPurge = true);

template <typename T> T* NewObject(UObject* Outer = StandIn::TransientPackage()) { return static_cast<T*>(StandIn::NewObject(T::StaticClass(), Outer, NAME_None, RF_NoFlags, nullptr)); }
template <typename T> T* NewObject(UObject* Outer, FName Name, EObjectFlags Flags = RF_NoFlags, UObject* Template = nullptr) { return static_cast<T*>(StandIn::NewObject(T::StaticClass(), Outer, Name, Flags, Template)); }
template <typename T> T* NewObject(UObject* Outer, const UClass* Class, FName Name = NAME_None, EObjectFlags Flags = RF_NoFlags, UObject* Template = nullptr) { return static_cast<T*>(StandIn::NewObject(const_cast<UClass*>(Class), Outer, Name, Flags, Template)); }
template <typename T> T* GetMutableDefault() { return static_cast<T*>(StandIn::DefaultObject(T::StaticClass())); }
template <typename T> const T* GetDefault() { return GetMutableDefault<T>(); }
template <typename T> T* FindObject(UObject* Outer, const TCHAR* Name) { return static_cast<T*>(StandIn::IfA(StandIn::FindObject(Outer, Name, false), T::StaticClass())); }
template <typename T> T* LoadObject(UObject* Outer, const TCHAR* Name) { return static_cast<T*>(StandIn::IfA(StandIn::FindObject(Outer, Name, true), T::StaticClass())); }
