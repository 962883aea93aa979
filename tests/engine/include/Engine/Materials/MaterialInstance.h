#pragma once // [P Houdini HoudiniMaterialTranslator.cpp]
#include "Materials/MaterialInterface.h"

class UMaterialInstance : public UMaterialInterface // [R MaterialInstance]
{
	STANDIN_CLASS(UMaterialInstance, UMaterialInterface)
	using UMaterialInterface::GetMaterial; // [U]
	/** Without a parent it is the engine's default material. */
	UMaterial* GetMaterial() override; // [P HotPatcher FlibShaderCodeLibraryHelper.cpp]
	EBlendMode GetBlendMode() const override; // [R MaterialInterface.get_blend_mode]
	TObjectPtr<UMaterialInterface> Parent; // [P Cesium CesiumGltfComponent.cpp]

	void StandInSerialize(StandIn::FArchive& Archive) override;
	TArray<UObject*> StandInReferences() const override;
	void StandInReplace(UObject* Old, UObject* New) override;
	/** The instance's own blend mode, or INDEX_NONE for its parent's. */
	int32 StandInBlendMode = INDEX_NONE;
};
