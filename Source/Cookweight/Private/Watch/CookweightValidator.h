// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "EditorValidatorBase.h"
#include "Misc/EngineVersionComparison.h"

#include "CookweightValidator.generated.h"

/**
 * Warns of a breached asset or map budget, and of stale LODs. It never fails an asset, so it blocks no save or submit.
 * It sits out cooks and other commandlets, where the Check action does its work once for the whole project.
 */
UCLASS()
class UCookweightValidator : public UEditorValidatorBase
{
	GENERATED_BODY()

protected:
#if UE_VERSION_OLDER_THAN(5, 4, 0)
	virtual bool CanValidateAsset_Implementation(UObject* Asset) const override;
	virtual EDataValidationResult ValidateLoadedAsset_Implementation(UObject* Asset, TArray<FText>& Errors) override;
#else
	virtual bool CanValidateAsset_Implementation(const FAssetData& Data, UObject* Asset, FDataValidationContext& Context) const override;
	virtual EDataValidationResult ValidateLoadedAsset_Implementation(
		const FAssetData& Data, UObject* Asset, FDataValidationContext& Context) override;
#endif

private:
	EDataValidationResult WarnAbout(UObject& Asset);
};
