#pragma once // [P PC PjcSubsystem.cpp]
#include "CoreMinimal.h"
#include "Modules/ModuleManager.h"

class IAssetManagerEditorModule : public IModuleInterface // [P PC PjcSubsystem.cpp]
{
public:
	static IAssetManagerEditorModule& Get() { return FModuleManager::LoadModuleChecked<IAssetManagerEditorModule>("AssetManagerEditor"); } // [P PC PjcSubsystem.cpp]
	void OpenReferenceViewerUI(const TArray<FName>& Packages); // [P PC PjcSubsystem.cpp]
	void OpenSizeMapUI(const TArray<FName>& Packages); // [P PC PjcSubsystem.cpp]
};
