#pragma once // [P Voxel SVoxelEditorViewport.cpp]
#include "UObject/Object.h"

struct FToolMenuContext // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
{
	void AddObject(UObject* Object) { StandInObject = Object; } // [P Voxel SVoxelEditorViewport.cpp]
	UObject* StandInObject = nullptr;
};
