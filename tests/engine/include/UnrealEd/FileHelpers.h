#pragma once // [D Editor/UnrealEd/UEditorLoadingAndSavingUtils/ReloadPackages@5.3]

#include "UObject/Object.h"

class UEditorLoadingAndSavingUtils : public UObject // [D Editor/UnrealEd/UEditorLoadingAndSavingUtils/ReloadPackages@5.3]
{
public:
	static bool SavePackages(const TArray<UPackage*>& Packages, bool bOnlyDirty); // [P Vibe PythonTools.cpp]
};

class FEditorFileUtils // [D Editor/UnrealEd/FEditorFileUtils/PromptForCheckoutAndSave]
{
public:
	enum EPromptReturnCode { PR_Success, PR_Failure, PR_Declined, PR_Cancelled }; // [D Editor/UnrealEd/FEditorFileUtils/EPromptReturnCode]
	static EPromptReturnCode PromptForCheckoutAndSave(const TArray<UPackage*>& Packages, bool bCheckDirty, bool bPromptToSave); // [P Houdini HoudiniOutputTranslator.cpp]
};
