#pragma once // [D Runtime/Slate/Widgets/Layout/FAnchors@5.4]
#include "CoreMinimal.h"

struct FAnchors // [D Runtime/Slate/Widgets/Layout/FAnchors@5.4]
{
	FAnchors() : FAnchors(0, 0, 0, 0) {} // [D Runtime/Slate/FAnchors/__ctor]
	FAnchors(float MinX, float MinY, float MaxX, float MaxY) : Minimum(MinX, MinY), Maximum(MaxX, MaxY) {} // [D Runtime/Slate/FAnchors/__ctor]
	FVector2D Minimum; // [D Runtime/Slate/Widgets/Layout/FAnchors@5.4]
	FVector2D Maximum; // [D Runtime/Slate/Widgets/Layout/FAnchors@5.4]
};
