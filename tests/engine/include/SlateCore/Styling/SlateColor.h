#pragma once // [P Monolith MonolithGASAttributeBindingClassExtension.cpp]

#include "CoreMinimal.h"

struct FSlateColor // [P PC SPjcItemTree.h]
{
	FSlateColor() = default; // [U]
	FSlateColor(const FLinearColor&) {} // [U]
};
