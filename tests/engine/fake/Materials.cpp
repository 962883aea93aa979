#include "MaterialDomain.h"
#include "Materials/Material.h"
#include "Materials/MaterialInstanceConstant.h"
#include "StandIn/Reflection.h"
#include "State.h"

using namespace FakeEngine;

FAKE_ENUM(EBlendMode,
	FAKE_NAME(BLEND_Opaque) FAKE_NAME(BLEND_Masked) FAKE_NAME(BLEND_Translucent) FAKE_NAME(BLEND_Additive) FAKE_NAME(BLEND_Modulate))
FAKE_ENUM(EMaterialShadingModel, FAKE_NAME(MSM_Unlit) FAKE_NAME(MSM_DefaultLit) FAKE_NAME(MSM_Subsurface))
FAKE_ENUM(EMaterialDomain, FAKE_NAME(MD_Surface) FAKE_NAME(MD_DeferredDecal) FAKE_NAME(MD_LightFunction) FAKE_NAME(MD_Volume)
							   FAKE_NAME(MD_PostProcess) FAKE_NAME(MD_UI))

FAKE_CLASS("Engine", UMaterialInterface)
FAKE_CLASS("Engine", UMaterial, FAKE_VALUE(UMaterial, BlendMode), FAKE_VALUE(UMaterial, MaterialDomain),
	FAKE_VALUE(UMaterial, ShadingModel), FAKE_BIT(UMaterial, bUsedWithNanite), FAKE_BIT(UMaterial, bIsSky))
FAKE_CLASS("Engine", UMaterialInstance)
FAKE_CLASS("Engine", UMaterialInstanceConstant)

void UMaterial::StandInSerialize(StandIn::FArchive& Archive)
{
	Super::StandInSerialize(Archive);
	int32 Count = StandInTextures.Num();
	Archive << bStandInMovesVertices << Count;
	StandInTextures.SetNum(Count);
	for (UObject*& Texture : StandInTextures)
	{
		SerializeReference(Archive, Texture);
	}
	StandInTextures.Remove(nullptr);
}

void UMaterial::StandInReplace(UObject* Old, UObject* New)
{
	for (UObject*& Texture : StandInTextures)
	{
		Texture = Texture == Old ? New : Texture;
	}
}

UMaterial* UMaterialInstance::GetMaterial() { return Parent ? Parent->GetMaterial() : GetMutableDefault<UMaterial>(); }

EBlendMode UMaterialInstance::GetBlendMode() const
{
	if (StandInBlendMode != INDEX_NONE)
	{
		return EBlendMode(StandInBlendMode);
	}
	return Parent ? Parent->GetBlendMode() : BLEND_Opaque;
}

void UMaterialInstance::StandInSerialize(StandIn::FArchive& Archive)
{
	UObject* Stored = Parent;
	SerializeReference(Archive, Stored);
	Parent = Cast<UMaterialInterface>(Stored);
	Archive << StandInBlendMode;
}

TArray<UObject*> UMaterialInstance::StandInReferences() const { return Parent ? TArray<UObject*>{Parent.Get()} : TArray<UObject*>(); }

void UMaterialInstance::StandInReplace(UObject* Old, UObject* New)
{
	if (Parent.Get() == Old)
	{
		Parent = Cast<UMaterialInterface>(New);
	}
}
