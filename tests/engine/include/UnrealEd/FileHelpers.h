#pragma once // [D Editor/UnrealEd/UEditorLoadingAndSavingUtils/ReloadPackages@5.3]

#include "UObject/Object.h"

class UEditorLoadingAndSavingUtils : public UObject // [D Editor/UnrealEd/UEditorLoadingAndSavingUtils/ReloadPackages@5.3]
{
public:
	static bool SavePackages(const TArray<UPackage*>& Packages, bool bOnlyDirty); // [P Vibe PythonTools.cpp]
};
