#pragma once // [U]
#include "Types/SlateVector2.h"

struct FGeometry // [P Cesium CesiumIonPanel.cpp]
{
	UE::Slate::FDeprecateVector2DResult GetLocalSize() const { return {StandInSize}; } // [P OUU OUUActorMapWindow.cpp]
	FVector2f StandInSize{0, 0};
};
