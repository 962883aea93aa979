#pragma once // [P Cesium CesiumGeoreference.cpp]

#include "Templates/Casts.h"
#include "UObject/Class.h"
#include "UObject/PropertyPortFlags.h"

namespace StandIn
{
struct IValueType;
}

class FProperty // [P Cesium CesiumGlobeAnchorCustomization.cpp]
{
public:
	FName GetFName() const { return StandInName; } // [P Cesium CesiumGlobeAnchorCustomization.cpp]
	FString GetName() const { return StandInName.ToString(); } // [P Monolith MonolithGASASCActions.cpp]
	bool HasAnyPropertyFlags(uint64 Flags) const { return (StandInFlags & Flags) != 0; } // [P Monolith MonolithGASAbilityActions.cpp]
	template <typename T> T* ContainerPtrToValuePtr(void* Container) const { return static_cast<T*>(StandInAddress(Container)); } // [P Monolith MonolithGASASCActions.cpp]
	template <typename T> const T* ContainerPtrToValuePtr(const void* Container) const { return ContainerPtrToValuePtr<T>(const_cast<void*>(Container)); } // [P Monolith MonolithGASASCActions.cpp]

	/** Appends. A struct leaves out the members that equal those of DefaultValue, or zero when that is null. */
	void ExportTextItem_InContainer(FString& OutText, const void* Container, const void* DefaultValue, UObject* Parent, int32 PortFlags) const; // [D Runtime/CoreUObject/UObject/FProperty/ExportTextItem@5.0]
	const TCHAR* ImportText_InContainer(const TCHAR* Text, void* Container, UObject* Owner, int32 PortFlags, FOutputDevice* Errors = nullptr) const; // [P Vibe USoundCueService.cpp]

	FName StandInName;
	uint64 StandInFlags;
	void* (*StandInAddress)(void* Container);
	const StandIn::IValueType* StandInType;
};

struct FPropertyChangedEvent // [P PC PjcSubsystem.h]
{
	explicit FPropertyChangedEvent(FProperty* InProperty) : Property(InProperty) {} // [P Monolith MonolithNiagaraActions.cpp]

	FName GetPropertyName() const { return Property ? Property->GetFName() : FName(); } // [P Flow FlowAsset.cpp]
	FProperty* Property; // [P Cesium CesiumGlobeAnchorCustomization.cpp]
};

namespace EFieldIteratorFlags
{
enum SuperClassFlags { ExcludeSuper, IncludeSuper }; // [P UeMcp ReflectionHandlers.cpp]
}

template <typename T> class TFieldIterator // [P Cesium CesiumSunSky.cpp]
{
public:
	TFieldIterator(const UStruct* Struct, EFieldIteratorFlags::SuperClassFlags Supers = EFieldIteratorFlags::IncludeSuper) : Fields(Struct->StandInProperties(Supers == EFieldIteratorFlags::IncludeSuper)) {} // [P Monolith MonolithGASAttributeActions.cpp]
	explicit operator bool() const { return Index < Fields.Num(); } // [P Monolith MonolithGASAttributeActions.cpp]
	void operator++() { ++Index; } // [P Monolith MonolithGASAttributeActions.cpp]
	T* operator*() const { return Fields[Index]; } // [P Monolith MonolithGASAttributeActions.cpp]
	T* operator->() const { return Fields[Index]; } // [P Monolith MonolithGASAttributeActions.cpp]

private:
	TArray<FProperty*> Fields;
	int32 Index = 0;
};
