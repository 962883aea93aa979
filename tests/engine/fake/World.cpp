#include "Engine/World.h"
#include "Components/StaticMeshComponent.h"
#include "Engine/StaticMesh.h"
#include "Engine/StaticMeshActor.h"
#include "StandIn/Reflection.h"
#include "State.h"

using namespace FakeEngine;

FAKE_CLASS("Engine", UWorld)
FAKE_CLASS("Engine", AActor)
FAKE_CLASS("Engine", AStaticMeshActor)
FAKE_CLASS("Engine", UStaticMeshComponent)

AActor* UWorld::StandInSpawn(UClass* Class, EObjectFlags Flags)
{
	RecordOnGameThread(TEXT("Spawn"), Class->GetName());
	AActor* Actor = NewObject<AActor>(this, Class, NAME_None, Flags);
	StandInActors.Add(Actor);
	Actor->StandInRegister(true);
	if (!Actor->HasAnyFlags(RF_Transient))
	{
		MarkPackageDirty();
	}
	return Actor;
}

bool UWorld::DestroyActor(AActor* Actor)
{
	RecordOnGameThread(TEXT("Destroy"), Actor->GetClass()->GetName());
	Actor->StandInRegister(false);
	return StandInActors.Remove(Actor) > 0;
}

void AStaticMeshActor::StandInRegister(bool bRegistered)
{
	if (!Component)
	{
		Component = NewObject<UStaticMeshComponent>(this);
	}
	Component->bStandInRegistered = bRegistered;
}

TArray<UObject*> AStaticMeshActor::StandInReferences() const { return {Component}; }
TArray<UObject*> UStaticMeshComponent::StandInReferences() const { return {Mesh}; }
void UStaticMeshComponent::StandInReplace(UObject* Old, UObject* New) { Mesh = Mesh == Old ? Cast<UStaticMesh>(New) : Mesh; }
