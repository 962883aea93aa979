#pragma once // [P Cesium CesiumEditorSettings.h]

#include "UObject/Object.h"

class UDeveloperSettings : public UObject // [R DeveloperSettings]
{
	STANDIN_CLASS(UDeveloperSettings, UObject)
	UDeveloperSettings(const FObjectInitializer& Initializer = FObjectInitializer::Get()) : Super(Initializer) {} // [U]

	virtual FName GetContainerName() const { return TEXT("Project"); } // [P Vibe VibeUEEditorSettings.h]
	virtual FName GetCategoryName() const { return CategoryName; } // [P Vibe VibeUEEditorSettings.h]
	virtual FName GetSectionName() const { return SectionName; } // [P Monolith MonolithUISettings.h]
	virtual FText GetSectionText() const { return {}; } // [P Monolith MonolithUISettings.h]
	virtual FText GetSectionDescription() const { return {}; } // [P Monolith MonolithUISettings.h]

protected:
	FName CategoryName; // [P Cesium CesiumRuntimeSettings.cpp]
	FName SectionName; // [P Houdini HoudiniEngineEditorSettings.cpp]
};
