#pragma once // [P Cesium CesiumFeatureIdAttribute.h]

#include "UObject/Object.h"

class UBlueprintFunctionLibrary : public UObject // [R BlueprintFunctionLibrary]
{
	STANDIN_CLASS(UBlueprintFunctionLibrary, UObject)
};
