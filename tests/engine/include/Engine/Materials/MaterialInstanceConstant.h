#pragma once // [P Houdini HoudiniLandscapeUtils.cpp]
#include "Materials/MaterialInstance.h"

class UMaterialInstanceConstant : public UMaterialInstance // [R MaterialInstanceConstant]
{
	STANDIN_CLASS(UMaterialInstanceConstant, UMaterialInstance)
};
