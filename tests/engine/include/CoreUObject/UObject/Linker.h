#pragma once // [D Runtime/CoreUObject/ResetLoaders]

#include "UObject/ObjectMacros.h"

void ResetLoaders(UObject* Outer); // [D Runtime/CoreUObject/ResetLoaders]
