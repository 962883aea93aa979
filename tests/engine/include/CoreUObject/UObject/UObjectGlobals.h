#pragma once // [P Cesium CesiumBoundingVolumeComponent.cpp]

#include "UObject/ObjectPtr.h"

struct FPropertyChangedEvent;

class FObjectInitializer // [P Cesium CesiumEditorSettings.cpp]
{
public:
	static FObjectInitializer& Get(); // [U]
};

namespace StandIn
{
UObject* NewObject(UClass* Class, UObject* Outer, FName Name, EObjectFlags Flags, UObject* Template);
UObject* DefaultObject(UClass* Class);
UObject* FindObject(UObject* Outer, const TCHAR* Name, bool bLoad);
UObject* TransientPackage();
UObject* IfA(const UObject* Object, const UClass* Class);
}

#define GARBAGE_COLLECTION_KEEPFLAGS (GIsEditor ? RF_Standalone : RF_NoFlags) // [P Monolith MonolithMemoryHelper.cpp]

UPackage* GetTransientPackage(); // [P Cesium CesiumTextureUtility.cpp]
UPackage* CreatePackage(const TCHAR* Name); // [P Cesium CesiumIonServer.cpp]
UPackage* FindPackage(UObject* Outer, const TCHAR* Name); // [P PC PjcSubsystem.cpp]
UPackage* LoadPackage(UPackage* Outer, const TCHAR* Name, uint32 LoadFlags); // [P Monolith LevelIndexer.cpp]
void CollectGarbage(EObjectFlags KeepFlags, bool bFullPurge = true); // [P Monolith MonolithLogicDriverAssetActions.cpp]

template <typename T> T* NewObject(UObject* Outer = StandIn::TransientPackage()) { return static_cast<T*>(StandIn::NewObject(T::StaticClass(), Outer, NAME_None, RF_NoFlags, nullptr)); } // [P Cesium Cesium3DTileset.cpp]
template <typename T> T* NewObject(UObject* Outer, FName Name, EObjectFlags Flags = RF_NoFlags, UObject* Template = nullptr) { return static_cast<T*>(StandIn::NewObject(T::StaticClass(), Outer, Name, Flags, Template)); } // [P Cesium CesiumEditor.cpp]
template <typename T> T* NewObject(UObject* Outer, const UClass* Class, FName Name = NAME_None, EObjectFlags Flags = RF_NoFlags, UObject* Template = nullptr) { return static_cast<T*>(StandIn::NewObject(const_cast<UClass*>(Class), Outer, Name, Flags, Template)); } // [P Cesium CesiumEditor.cpp]
template <typename T> T* GetMutableDefault() { return static_cast<T*>(StandIn::DefaultObject(T::StaticClass())); } // [P PC SPjcTabAssetsUnused.cpp]
template <typename T> const T* GetDefault() { return GetMutableDefault<T>(); } // [P PC PjcSubsystem.cpp]
template <typename T> T* FindObject(UObject* Outer, const TCHAR* Name) { return static_cast<T*>(StandIn::IfA(StandIn::FindObject(Outer, Name, false), T::StaticClass())); } // [P Cesium CesiumGeoreference.cpp]
template <typename T> T* LoadObject(UObject* Outer, const TCHAR* Name) { return static_cast<T*>(StandIn::IfA(StandIn::FindObject(Outer, Name, true), T::StaticClass())); } // [P PC SPjcTabAssetsUnused.cpp]

struct FCoreUObjectDelegates // [P Voxel VoxelSimpleAssetToolkit.cpp]
{
	static TMulticastDelegate<void(UObject*, FPropertyChangedEvent&)> OnObjectPropertyChanged; // [P Voxel VoxelSimpleAssetToolkit.cpp]
};

enum class EDataValidationResult : uint8 { Invalid, Valid, NotValidated }; // [R DataValidationResult]
