#pragma once // [P Cesium CesiumEditorSubLevelMutex.cpp]

#include "UObject/UnrealType.h"

class UWorld : public UObject // [R World]
{
	STANDIN_CLASS(UWorld, UObject)
};
