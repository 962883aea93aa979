#pragma once // [P Monolith MonolithGASAttributeBindingClassExtension.cpp]

#include "CoreTypes.h"

enum class EGammaSpace : uint8 { Linear, Pow22, sRGB, Invalid }; // [U]

struct FLinearColor // [P PC PjcFrontendFilters.h]
{
	FLinearColor() = default; // [U]
	constexpr FLinearColor(float InR, float InG, float InB, float InA = 1.0f) : R(InR), G(InG), B(InB), A(InA) {} // [P Cesium CesiumEditor.cpp]
	static const FLinearColor White; // [P PC PjcTypes.h]

	float R; // [P Cesium CesiumGltfComponent.cpp]
	float G; // [P Cesium CesiumGltfComponent.cpp]
	float B; // [P Cesium CesiumGltfComponent.cpp]
	float A; // [P Cesium CesiumGltfComponent.cpp]
};
