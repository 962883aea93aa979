#pragma once // [P PC PjcStyles.cpp]
#include "CoreMinimal.h"

class ISlateStyle;

class FSlateStyleRegistry // [P PC PjcStyles.cpp]
{
public:
	static void RegisterSlateStyle(const ISlateStyle& Style); // [P PC PjcStyles.cpp]
	static void UnRegisterSlateStyle(const ISlateStyle& Style); // [P PC PjcStyles.cpp]
};
