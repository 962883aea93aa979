#pragma once

#include "UObject/UObjectGlobals.h"

class FProperty;
struct FPropertyChangedEvent;

namespace StandIn
{
class FArchive;
}

class UObject
{
public:
	UObject();
	explicit UObject(const FObjectInitializer&) : UObject() {}
	UE_NONCOPYABLE(UObject)
	virtual ~UObject() = default;
	static UClass* StaticClass();

	UClass* GetClass() const { return StandInClass; }
	UObject* GetOuter() const { return StandInOuter; }
	UPackage* GetPackage() const;
	UPackage* GetOutermost() const { return GetPackage(); }
	FName GetFName() const { return StandInName; }
	FString GetName() const { return StandInName.ToString(); }
	FString GetPathName() const;
	bool IsA(const UClass* Class) const { return StandIn::IfA(this, Class) != nullptr; }
	template <typename T> bool IsA() const { return IsA(T::StaticClass()); }
	bool HasAnyFlags(EObjectFlags Flags) const { return EnumHasAnyFlags(StandInFlags, Flags); }
	void SetFlags(EObjectFlags Flags) { StandInFlags = StandInFlags | Flags; }
	void ClearFlags(EObjectFlags Flags) { StandInFlags = EObjectFlags(StandInFlags & ~Flags); }
	void AddToRoot() { bStandInRooted = true; }
	void RemoveFromRoot() { bStandInRooted = false; }

	virtual bool Modify(bool bAlwaysMarkDirty = true);
	virtual void PreEditChange(FProperty* Property);
	void PostEditChange();
	virtual void PostEditChangeProperty(FPropertyChangedEvent&) {}
	bool MarkPackageDirty() const;

	void LoadConfig();
	void ReloadConfig() { LoadConfig(); }
	void SaveConfig();
	bool TryUpdateDefaultConfigFile();

	virtual void StandInSerialize(StandIn::FArchive& Archive);
	virtual TArray<UObject*> StandInReferences() const { return {}; }
	virtual void StandInReplace(UObject* /*Old*/, UObject* /*New*/) {}
	virtual void StandInCheckFinished() {}
	UClass* StandInClass;
	UObject* StandInOuter;
	FName StandInName;
	EObjectFlags StandInFlags;
	TArray<uint8> StandInSettledState;
	TSharedPtr<bool> StandInLife = MakeShared<bool>();
	int32 StandInStrongCount = 0;
	bool bStandInEditing = false;
	bool bStandInRooted = false;
};

inline bool IsValid(const UObject* Object) { return Object != nullptr; }
