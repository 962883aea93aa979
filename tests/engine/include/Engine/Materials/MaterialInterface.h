#pragma once // [P Monolith MonolithNiagaraActions.cpp]

#include "Engine/EngineTypes.h"
#include "UObject/UnrealType.h"

class UMaterial;

enum EMaterialUsage : int { MATUSAGE_Nanite }; // [P UeMcp MaterialHandlers.cpp]

class UMaterialInterface : public UObject // [R MaterialInterface]
{
	STANDIN_CLASS(UMaterialInterface, UObject)
	/** The material at the end of the chain of parents. */
	virtual UMaterial* GetMaterial() { return nullptr; } // [P HotPatcher FlibShaderCodeLibraryHelper.cpp]
	const UMaterial* GetMaterial() const { return const_cast<UMaterialInterface*>(this)->GetMaterial(); } // [U]
	virtual EBlendMode GetBlendMode() const { return BLEND_Opaque; } // [P Monolith MonolithMeshPerformanceActions.cpp]
};
