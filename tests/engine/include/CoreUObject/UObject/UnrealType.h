#pragma once

#include "Templates/Casts.h"
#include "UObject/Class.h"
#include "UObject/PropertyPortFlags.h"

namespace StandIn
{
struct IValueType;
}

class FProperty
{
public:
	FName GetFName() const { return StandInName; }
	FString GetName() const { return StandInName.ToString(); }
	bool HasAnyPropertyFlags(uint64 Flags) const { return (StandInFlags & Flags) != 0; }
	template <typename T> T* ContainerPtrToValuePtr(void* Container) const { return static_cast<T*>(StandInAddress(Container)); }
	template <typename T> const T* ContainerPtrToValuePtr(const void* Container) const { return ContainerPtrToValuePtr<T>(const_cast<void*>(Container)); }

	/** Appends. A struct leaves out the members that equal those of DefaultValue, or zero when that is null. */
	void ExportTextItem_InContainer(FString& OutText, const void* Container, const void* DefaultValue, UObject* Parent, int32 PortFlags) const; // [D Runtime/CoreUObject/UObject/FProperty/ExportTextItem@5.0]
	const TCHAR* ImportText_InContainer(const TCHAR* Text, void* Container, UObject* Owner, int32 PortFlags, FOutputDevice* Errors = nullptr) const;

	FName StandInName;
	uint64 StandInFlags;
	void* (*StandInAddress)(void* Container);
	const StandIn::IValueType* StandInType;
};

struct FPropertyChangedEvent
{
	explicit FPropertyChangedEvent(FProperty* InProperty) : Property(InProperty) {}

	FProperty* Property;
};

namespace EFieldIteratorFlags
{
enum SuperClassFlags { ExcludeSuper, IncludeSuper };
}

template <typename T> class TFieldIterator
{
public:
	TFieldIterator(const UStruct* Struct, EFieldIteratorFlags::SuperClassFlags Supers = EFieldIteratorFlags::IncludeSuper) : Fields(Struct->StandInProperties(Supers == EFieldIteratorFlags::IncludeSuper)) {}
	explicit operator bool() const { return Index < Fields.Num(); }
	void operator++() { ++Index; }
	T* operator*() const { return Fields[Index]; }
	T* operator->() const { return Fields[Index]; }

private:
	TArray<FProperty*> Fields;
	int32 Index = 0;
};
