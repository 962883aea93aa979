#pragma once // [D Runtime/SlateCore/FDeprecateSlateVector2D]
#include "CoreMinimal.h"

namespace UE::Slate
{
/** Slate's sizes are floats, which convert from and to FVector2D. */
struct FDeprecateVector2DParameter : FVector2f // [D Runtime/SlateCore/FSlateDynamicImageBrush/__ctor]
{
	FDeprecateVector2DParameter(const FVector2f& Size) : FVector2f(Size) {} // [U]
	FDeprecateVector2DParameter(const FVector2D& Size) : FVector2f(float(Size.X), float(Size.Y)) {} // [P ImGui ImGuiContext.cpp]
};

struct FDeprecateVector2DResult : FVector2f // [U]
{
	operator FVector2D() const { return {X, Y}; } // [P OUU OUUActorMapWindow.cpp]
};
}
