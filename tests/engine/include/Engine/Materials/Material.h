#pragma once // [P Cesium CesiumFeaturesMetadataComponent.cpp]

#include "Materials/MaterialInterface.h"

enum EMaterialDomain : int; // [R MaterialDomain]

class UMaterial : public UMaterialInterface // [R Material]
{
	STANDIN_CLASS(UMaterial, UMaterialInterface)
	using UMaterialInterface::GetMaterial; // [U]
	UMaterial* GetMaterial() override { return this; } // [P HotPatcher FlibShaderCodeLibraryHelper.cpp]
	EBlendMode GetBlendMode() const override { return BlendMode; } // [P Mcp McpAutomationBridge_AssetWorkflowHandlers.cpp]
	bool GetUsageByFlag(EMaterialUsage) const { return bUsedWithNanite; } // [P Monolith MonolithNiagaraActions.cpp]
	bool HasVertexPositionOffsetConnected() const { return bStandInMovesVertices; } // [D Runtime/Engine/Materials/UMaterial/HasVertexPositionOffsetConnected@5.0]
	TEnumAsByte<EBlendMode> BlendMode; // [P Houdini HoudiniMaterialTranslator.cpp]
	TEnumAsByte<EMaterialDomain> MaterialDomain; // [P Claireon ClaireonMaterialTool_Create.cpp]

	void StandInSerialize(StandIn::FArchive& Archive) override;
	TArray<UObject*> StandInReferences() const override { return StandInTextures; }
	void StandInReplace(UObject* Old, UObject* New) override;

	TArray<UObject*> StandInTextures;
	bool bStandInMovesVertices = false;

private:
	// Reflected, but no source shows that C++ can reach them in every release.
	TEnumAsByte<EMaterialShadingModel> ShadingModel = MSM_DefaultLit;
	uint32 bUsedWithNanite : 1 = 0;
	uint8 bIsSky : 1 = 0;
};
