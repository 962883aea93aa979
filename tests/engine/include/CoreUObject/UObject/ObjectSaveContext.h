#pragma once

#include "UObject/ObjectMacros.h"

class FObjectPostSaveContext
{
public:
	bool IsProceduralSave() const { return false; }
};
