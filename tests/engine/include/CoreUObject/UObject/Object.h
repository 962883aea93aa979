#pragma once // [P Cesium CesiumGeocoderServiceBlueprintLibrary.h]

#include "UObject/UObjectGlobals.h"

class FProperty;
struct FPropertyChangedEvent;

namespace StandIn
{
class FArchive;
}

class UObject // [P PC PjcSubsystem.h]
{
public:
	UObject(); // [U]
	explicit UObject(const FObjectInitializer&) : UObject() {} // [U]
	UE_NONCOPYABLE(UObject)
	virtual ~UObject() = default; // [U]
	static UClass* StaticClass(); // [P PC PjcSubsystem.cpp]

	UClass* GetClass() const { return StandInClass; } // [P Cesium IonQuickAddPanel.cpp]
	UObject* GetOuter() const { return StandInOuter; } // [P Cesium CesiumMetadataPickingBlueprintLibrary.cpp]
	UPackage* GetPackage() const; // [P Cesium CesiumIonServerManager.cpp]
	UPackage* GetOutermost() const { return GetPackage(); } // [P Monolith MonolithGASAttributeActions.cpp]
	FName GetFName() const { return StandInName; } // [P PC SPjcTabAssetsUnused.cpp]
	FString GetName() const { return StandInName.ToString(); } // [P Cesium CesiumCustomization.cpp]
	FString GetPathName() const; // [P Monolith MonolithGASAbilityActions.cpp]
	bool IsA(const UClass* Class) const { return StandIn::IfA(this, Class) != nullptr; } // [P Monolith MonolithGASEffectActions.cpp]
	template <typename T> bool IsA() const { return IsA(T::StaticClass()); } // [P Monolith MonolithGASAbilityActions.cpp]
	bool HasAnyFlags(EObjectFlags Flags) const { return EnumHasAnyFlags(StandInFlags, Flags); } // [P Cesium CesiumActors.cpp]
	bool IsAsset() const; // [P Flow FlowAssetEditor.cpp]
	void SetFlags(EObjectFlags Flags) { StandInFlags = StandInFlags | Flags; } // [P Cesium Cesium3DTileset.cpp]
	void ClearFlags(EObjectFlags Flags) { StandInFlags = EObjectFlags(StandInFlags & ~Flags); } // [P Cesium CesiumActors.cpp]
	void AddToRoot() { bStandInRooted = true; } // [P Cesium CesiumTextureUtility.cpp]
	void RemoveFromRoot() { bStandInRooted = false; } // [P Cesium CesiumTextureUtility.cpp]

	virtual bool Modify(bool bAlwaysMarkDirty = true); // [P Cesium CesiumCustomization.cpp]
	virtual void PreEditChange(FProperty* Property); // [P Cesium CesiumFeaturesMetadataViewer.cpp]
	void PostEditChange(); // [P PC SPjcTabAssetsUnused.cpp]
	virtual void PostEditChangeProperty(FPropertyChangedEvent& Event) { FCoreUObjectDelegates::OnObjectPropertyChanged.Broadcast(this, Event); } // [P PC PjcSubsystem.cpp]
	bool MarkPackageDirty() const; // [P Monolith MonolithGASAbilityActions.cpp]

	void LoadConfig(); // [U]
	void ReloadConfig() { LoadConfig(); } // [P HotPatcher HotPatcherEditor.cpp]
	void SaveConfig(); // [P Monolith MonolithMeshAudioActions.cpp]
	bool TryUpdateDefaultConfigFile(); // [P Cesium CesiumIonServerManager.cpp]

	virtual void StandInSerialize(StandIn::FArchive& Archive);
	virtual TArray<UObject*> StandInReferences() const { return {}; }
	virtual void StandInReplace(UObject* /*Old*/, UObject* /*New*/) {}
	virtual void StandInCheckFinished() {}
	virtual void StandInStartBuild() {}
	UClass* StandInClass;
	UObject* StandInOuter;
	FName StandInName;
	EObjectFlags StandInFlags;
	TArray<uint8> StandInSettledState;
	TSharedPtr<bool> StandInLife = MakeShared<bool>();
	int32 StandInStrongCount = 0;
	bool bStandInEditing = false;
	mutable bool bStandInBuilding = false;
	bool bStandInRooted = false;
};

inline bool IsValid(const UObject* Object) { return Object != nullptr; } // [P Cesium CesiumEditor.cpp]
