#include "StandIn/Reflection.h"
#include "State.h"
#include "UObject/Package.h"

using namespace FakeEngine;

FAKE_CLASS("CoreUObject", UPackage)

namespace
{
/** Who the object under construction is, so that its constructor can already ask. */
struct FIdentity
{
	UClass* Class = nullptr;
	UObject* Outer = nullptr;
	FName Name;
	EObjectFlags Flags = RF_NoFlags;
};
thread_local FIdentity NextIdentity;

UObject* Create(const FIdentity& Identity)
{
	NeedGameThread(TEXT("NewObject"));
	NextIdentity = Identity;
	return Objects().Add_GetRef(Identity.Class->StandInConstruct());
}

void Mark(UObject* Object, TSet<UObject*>& Reached)
{
	if (!Object || Reached.Contains(Object))
	{
		return;
	}
	Reached.Add(Object);
	Mark(Object->GetOuter(), Reached);
	for (UObject* Other : Object->StandInReferences())
	{
		Mark(Other, Reached);
	}
}

void Describe(UStruct& Struct, UStruct* Super, std::initializer_list<FProperty> Properties)
{
	Struct.StandInSuper = Super;
	for (const FProperty& Property : Properties)
	{
		Struct.StandInOwnProperties.Add(MakeShared<FProperty>(Property));
	}
}
}

TArray<UClass*>& FakeEngine::Classes()
{
	static TArray<UClass*>& All = *new TArray<UClass*>;
	return All;
}

TArray<UObject*>& FakeEngine::Objects()
{
	static TArray<UObject*>& All = *new TArray<UObject*>;
	return All;
}

UClass* FakeEngine::FindClass(const FString& Name)
{
	UClass** Found = Classes().FindByPredicate([&Name](const UClass* Class) { return Class->GetName() == Name; });
	return Found ? *Found : nullptr;
}

UClass* StandIn::MakeClass(const char* Module, const char* Name, UClass* Super, UObject* (*Create)(), const char* ConfigName,
	std::initializer_list<FProperty> Properties)
{
	UClass* Class = Classes().Add_GetRef(new UClass);
	Describe(*Class, Super, Properties);
	Class->StandInName = Name;
	Class->StandInModule = FName(FString(TEXT("/Script")) / Module);
	Class->StandInConstruct = Create;
	Class->StandInConfigName = *ConfigName || !Super ? FString(ConfigName) : Super->StandInConfigName;
	return Class;
}

UScriptStruct* StandIn::MakeStruct(UScriptStruct* Super, std::initializer_list<FProperty> Properties)
{
	UScriptStruct* Struct = new UScriptStruct;
	Describe(*Struct, Super, Properties);
	return Struct;
}

UClass* UObject::StaticClass()
{
	static UClass* Made = StandIn::MakeClass("CoreUObject", "Object", nullptr, StandIn::Construct<UObject>, "", {});
	return Made;
}

FObjectInitializer& FObjectInitializer::Get()
{
	static FObjectInitializer Initializer;
	return Initializer;
}

UObject::UObject()
	: StandInClass(NextIdentity.Class), StandInOuter(NextIdentity.Outer), StandInName(NextIdentity.Name), StandInFlags(NextIdentity.Flags)
{
	NextIdentity = {};
}

UObject* StandIn::DefaultObject(UClass* Class)
{
	if (!Class->StandInDefault)
	{
		// The engine makes these at startup, so asking for one is allowed on any thread.
		NextIdentity = {Class, nullptr, FName(TEXT("Default__") + Class->GetName()), RF_ClassDefaultObject};
		Class->StandInDefault = Objects().Add_GetRef(Class->StandInConstruct());
		Class->StandInDefault->AddToRoot();
		Class->StandInDefault->LoadConfig();
	}
	return Class->StandInDefault;
}

// A native class's constructor has set the rest, so only config values come from the default object.
UObject* StandIn::NewObject(UClass* Class, UObject* Outer, FName Name, EObjectFlags Flags, UObject* Template)
{
	UObject* Source = Template ? Template : DefaultObject(Class);
	UObject* Object =
		Create({Class, Outer, Name.IsNone() ? FName(Class->GetName() + TEXT("_") + LexToString(Objects().Num())) : Name, Flags});
	for (const FProperty* Property : Class->StandInProperties())
	{
		if (Template || Property->HasAnyPropertyFlags(CPF_Config))
		{
			FArchive Written;
			Property->StandInType->Serialize(Written, Property->StandInAddress(Source));
			FArchive Read(Written.Bytes);
			Property->StandInType->Serialize(Read, Property->StandInAddress(Object));
		}
	}
	return Object;
}

UObject* StandIn::IfA(const UObject* Object, const UClass* Class)
{
	return Object && Object->GetClass() && Object->GetClass()->IsChildOf(Class) ? const_cast<UObject*>(Object) : nullptr;
}

UPackage* UObject::GetPackage() const { return StandInOuter ? StandInOuter->GetPackage() : Cast<UPackage>(const_cast<UObject*>(this)); }
bool UObject::IsAsset() const
{
	const bool bInSavedPackage = Cast<UPackage>(StandInOuter) && StandInOuter != GetTransientPackage();
	return bInSavedPackage && HasAnyFlags(RF_Public) && !HasAnyFlags(RF_Transient | RF_ClassDefaultObject);
}

FString UObject::GetPathName() const { return StandInOuter ? StandInOuter->GetPathName() + TEXT(".") + GetName() : GetName(); }
void UObject::StandInSerialize(StandIn::FArchive& Archive) { StandIn::SerializeStruct(Archive, *GetClass(), this); }

static FString PackageOf(const UObject& Object) { return Object.GetPackage() ? Object.GetPackage()->GetName() : Object.GetName(); }

TArray<uint8> FakeEngine::Snapshot(UObject& Object)
{
	StandIn::FArchive Archive;
	Object.StandInSerialize(Archive);
	return MoveTemp(Archive.Bytes);
}

void FakeEngine::CheckSettled(UObject& Object)
{
	if (Object.bStandInEditing)
	{
		Complain(PackageOf(Object) + TEXT(" had PreEditChange but no PostEditChange"));
	}
	else if (!Object.StandInSettledState.IsEmpty() && Snapshot(Object) != Object.StandInSettledState)
	{
		Complain(PackageOf(Object) + TEXT(" was changed outside PreEditChange and PostEditChange"));
	}
}

TMulticastDelegate<void(UObject*, FPropertyChangedEvent&)> FCoreUObjectDelegates::OnObjectPropertyChanged;

bool UObject::Modify(bool bAlwaysMarkDirty)
{
	RecordOnGameThread(TEXT("Modify"), PackageOf(*this));
	return bAlwaysMarkDirty && MarkPackageDirty();
}

void UObject::PreEditChange(FProperty*)
{
	RecordOnGameThread(TEXT("PreEditChange"), PackageOf(*this));
	StallForBuild(*this);
	if (!bStandInEditing)
	{
		CheckSettled(*this);
	}
	bStandInEditing = true;
	MarkPackageDirty();
}

void UObject::PostEditChange()
{
	RecordOnGameThread(TEXT("PostEditChange"), PackageOf(*this));
	if (!bStandInEditing)
	{
		CheckSettled(*this);
	}
	bStandInEditing = false;
	StandInCheckFinished();
	StandInStartBuild();
	FPropertyChangedEvent Event(nullptr);
	PostEditChangeProperty(Event);
	if (HasAnyFlags(RF_Standalone))
	{
		StandInSettledState = Snapshot(*this);
	}
}

bool UObject::MarkPackageDirty() const
{
	NeedGameThread(TEXT("MarkPackageDirty"));
	if (UPackage* Package = GetPackage())
	{
		Package->SetDirtyFlag(true);
	}
	return true;
}

void CollectGarbage(EObjectFlags KeepFlags, bool)
{
	RecordOnGameThread(TEXT("CollectGarbage"));
	TSet<UObject*> Reached;
	for (UObject* Object : Objects())
	{
		const bool bInEditor = State().OpenEditors.Contains(PackageOf(*Object));
		if (Object->bStandInRooted || Object->StandInStrongCount > 0 || Object->HasAnyFlags(KeepFlags) || bInEditor)
		{
			Mark(Object, Reached);
		}
	}
	const TArray<UObject*> Garbage = Objects().FilterByPredicate([&Reached](UObject* Object) { return !Reached.Contains(Object); });
	Objects() = Reached.Array();
	for (UObject* Object : Garbage)
	{
		if (Object->IsA<UPackage>())
		{
			State().OpenFiles.Remove(Object->GetName());
			Record(TEXT("Unload"), Object->GetName());
		}
		delete Object;
	}
}

void FakeEngine::FreeObjects()
{
	for (UClass* Class : Classes())
	{
		Class->StandInDefault = nullptr;
	}
	while (!Objects().IsEmpty())
	{
		delete Objects().Pop();
	}
	State().OpenEditors.Empty();
	State().OpenFiles.Empty();
}
