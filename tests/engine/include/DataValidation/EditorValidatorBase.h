#pragma once // [D Plugins/DataValidation/UEditorValidatorBase]
#include "UObject/Object.h"

class FDataValidationContext;
struct FAssetData;

/** Each release has only the overrides that it calls, though from 5.4 the engine keeps the old ones as deprecated. */
class UEditorValidatorBase : public UObject // [D Plugins/DataValidation/UEditorValidatorBase]
{
	STANDIN_CLASS(UEditorValidatorBase, UObject)
#if STANDIN_ENGINE_MINOR < 4
	virtual bool CanValidateAsset_Implementation(UObject*) const { return false; } // [P OUU OUUAssetValidatorBase_EngineVersionGlue.h]
	virtual EDataValidationResult ValidateLoadedAsset_Implementation(UObject*, TArray<FText>&) { return EDataValidationResult::NotValidated; } // [P OUU OUUAssetValidatorBase_EngineVersionGlue.h]
	void AssetFails(UObject*, const FText& Message, TArray<FText>& OutErrors) { OutErrors.Add(Message); StandInResult = EDataValidationResult::Invalid; } // [D Plugins/DataValidation/UEditorValidatorBase/AssetFails@5.3]
	void AssetPasses(UObject*) { StandInPass(); } // [D Plugins/DataValidation/UEditorValidatorBase@5.1]
	void AssetWarning(UObject*, const FText& Message) { StandInWarnings.Add(Message); } // [D Plugins/DataValidation/UEditorValidatorBase@5.1]
#else
	virtual bool CanValidateAsset_Implementation(const FAssetData&, UObject*, FDataValidationContext&) const { return false; } // [P CommonValidators EditorValidator_HeavyReference.h]
	virtual EDataValidationResult ValidateLoadedAsset_Implementation(const FAssetData&, UObject*, FDataValidationContext&) { return EDataValidationResult::NotValidated; } // [P CommonValidators EditorValidator_HeavyReference.h]
	void AssetFails(const UObject*, const FText& Message) { StandInErrors.Add(Message); StandInResult = EDataValidationResult::Invalid; } // [R EditorValidatorBase.asset_fails]
	void AssetPasses(const UObject*) { StandInPass(); } // [D Plugins/DataValidation/UEditorValidatorBase/AssetPasses]
	void AssetWarning(const UObject*, const FText& Message) { StandInWarnings.Add(Message); } // [R EditorValidatorBase.asset_warning]
#endif
	EDataValidationResult GetValidationResult() const { return StandInResult; } // [R EditorValidatorBase.get_validation_result]
	void StandInPass() { if (StandInResult == EDataValidationResult::NotValidated) { StandInResult = EDataValidationResult::Valid; } }
	bool StandInIsEnabled() const { return bIsEnabled; }
	EDataValidationResult StandInResult = EDataValidationResult::NotValidated;
	TArray<FText> StandInErrors;
	TArray<FText> StandInWarnings;

protected:
	bool bIsEnabled = true; // [P BUI BUIEditorValidator_Textures.cpp]
};
