#pragma once

#include "UObject/UnrealType.h"

class UMaterialInterface : public UObject // [R MaterialInterface]
{
	STANDIN_CLASS(UMaterialInterface, UObject)
};
