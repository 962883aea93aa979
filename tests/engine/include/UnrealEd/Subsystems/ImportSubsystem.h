#pragma once // [P BUI BUIValidatorModule.cpp]
#include "UObject/Object.h"

class UFactory;

class UImportSubsystem : public UObject // [R ImportSubsystem]
{
	STANDIN_CLASS(UImportSubsystem, UObject)
	TMulticastDelegate<void(UFactory*, UObject*)> OnAssetPostImport; // [P BUI BUIValidatorModule.cpp]
	TMulticastDelegate<void(UObject*)> OnAssetReimport; // [P Houdini SHoudiniToolsPanel.cpp]
};
