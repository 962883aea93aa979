#pragma once

#include "CoreMinimal.h"

class FAppStyle
{
public:
	static FName GetAppStyleSetName() { return TEXT("EditorStyle"); }
};
