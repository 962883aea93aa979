#pragma once // [P Monolith MonolithNiagaraActions.cpp]

#include "UObject/UnrealType.h"

class UMaterialInterface : public UObject // [R MaterialInterface]
{
	STANDIN_CLASS(UMaterialInterface, UObject)
};
