#pragma once // [P Cesium CesiumEditorSubLevelMutex.cpp]

#include "UObject/UnrealType.h"

class AActor;

struct FActorSpawnParameters // [P Houdini HoudiniLandscapeUtils.cpp]
{
	EObjectFlags ObjectFlags = RF_Transactional; // [P Claireon ClaireonMaterialTests.cpp]
};

class UWorld : public UObject // [R World]
{
	STANDIN_CLASS(UWorld, UObject)
	/** Dirties the level, unless the actor is transient. */
	template <typename T> T* SpawnActor(const FActorSpawnParameters& Parameters = {}) { return static_cast<T*>(StandInSpawn(T::StaticClass(), Parameters.ObjectFlags)); } // [P Cesium SampleHeightMostDetailed.perf.cpp]
	bool DestroyActor(AActor* Actor); // [P Houdini HoudiniLandscapeUtils.cpp]
	AActor* StandInSpawn(UClass* Class, EObjectFlags Flags);
	TArray<UObject*> StandInReferences() const override { return StandInActors; }
	TArray<UObject*> StandInActors;
};
