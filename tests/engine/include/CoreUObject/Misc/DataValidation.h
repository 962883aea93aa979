#pragma once // [P OUU OUUAssetValidatorBase_EngineVersionGlue.h]
#include "UObject/UObjectGlobals.h"

class FDataValidationContext // [P OUU OUUAssetValidatorBase_EngineVersionGlue.h]
{
public:
	void AddError(const FText& Text) { StandInErrors.Add(Text); } // [P OUU OUUHardReferenceValidator.cpp]
	void AddWarning(const FText& Text) { StandInWarnings.Add(Text); } // [P OUU OUUActorValidator.cpp]
	TArray<FText> StandInErrors;
	TArray<FText> StandInWarnings;
};
