#pragma once // [P Cesium CesiumFeaturesMetadataComponent.cpp]

#include "Materials/MaterialInterface.h"

class UMaterial : public UMaterialInterface // [R Material]
{
	STANDIN_CLASS(UMaterial, UMaterialInterface)
	void StandInSerialize(StandIn::FArchive& Archive) override;
	TArray<UObject*> StandInReferences() const override { return StandInTextures; }
	void StandInReplace(UObject* Old, UObject* New) override;

	TArray<UObject*> StandInTextures;
};
