#pragma once // [P Houdini HoudiniEngineBakeUtils.cpp]
#include "GameFramework/Actor.h"

class UStaticMeshComponent;

class AStaticMeshActor : public AActor // [R StaticMeshActor]
{
	STANDIN_CLASS(AStaticMeshActor, AActor)
	UStaticMeshComponent* GetStaticMeshComponent() const { return Component; } // [P Cesium SampleHeightMostDetailed.perf.cpp]
	void StandInRegister(bool bRegistered) override;
	TArray<UObject*> StandInReferences() const override;

private:
	UStaticMeshComponent* Component = nullptr;
};
