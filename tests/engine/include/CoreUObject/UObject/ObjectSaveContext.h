#pragma once // [P Cesium CesiumEllipsoid.cpp]

#include "UObject/ObjectMacros.h"

class FObjectPostSaveContext // [P Houdini HoudiniEngineCommands.cpp]
{
public:
	bool IsProceduralSave() const { return false; } // [P Houdini HoudiniEngineEditor.cpp]
};
