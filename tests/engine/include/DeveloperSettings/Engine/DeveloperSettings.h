#pragma once

#include "UObject/Object.h"

class UDeveloperSettings : public UObject // [R DeveloperSettings]
{
	STANDIN_CLASS(UDeveloperSettings, UObject)

	virtual FName GetContainerName() const { return TEXT("Project"); }
	virtual FName GetCategoryName() const { return CategoryName; } // [P Vibe VibeUEEditorSettings.h]
	virtual FName GetSectionName() const { return SectionName; }
	virtual FText GetSectionText() const { return {}; }
	virtual FText GetSectionDescription() const { return {}; }

protected:
	FName CategoryName;
	FName SectionName;
};
