#pragma once // [P OUU GameplayDebugger_Animation.cpp]
#include "UObject/UnrealType.h"

class UStaticMesh;

class UStaticMeshComponent : public UObject // [R StaticMeshComponent]
{
	STANDIN_CLASS(UStaticMeshComponent, UObject)
	bool SetStaticMesh(UStaticMesh* NewMesh) { const bool bChanged = Mesh != NewMesh; Mesh = NewMesh; return bChanged; } // [P Cesium SampleHeightMostDetailed.perf.cpp]
	TObjectPtr<UStaticMesh> GetStaticMesh() const { return Mesh; } // [P Houdini HoudiniMeshTranslator.cpp]
	bool IsRegistered() const { return bStandInRegistered; } // [P Cesium CesiumLifetime.cpp]
	TArray<UObject*> StandInReferences() const override;
	void StandInReplace(UObject* Old, UObject* New) override;
	bool bStandInRegistered = false;

private:
	UStaticMesh* Mesh = nullptr;
};
