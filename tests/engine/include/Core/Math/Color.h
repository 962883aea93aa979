#pragma once // [P Monolith MonolithGASAttributeBindingClassExtension.cpp]

#include "CoreTypes.h"

enum class EGammaSpace : uint8 { Linear, Pow22, sRGB, Invalid }; // [P Houdini HoudiniToolData.cpp]

struct FColor // [P Houdini HoudiniStaticMesh.cpp]
{
	FColor() = default; // [U]
	constexpr FColor(uint8 InR, uint8 InG, uint8 InB, uint8 InA = 255) : B(InB), G(InG), R(InR), A(InA) {} // [P Houdini HoudiniStaticMesh.cpp]
	uint8 B; // [R Color.b]
	uint8 G; // [R Color.g]
	uint8 R; // [R Color.r]
	uint8 A; // [R Color.a]
};

struct FLinearColor // [P PC PjcFrontendFilters.h]
{
	FLinearColor() = default; // [U]
	constexpr FLinearColor(float InR, float InG, float InB, float InA = 1.0f) : R(InR), G(InG), B(InB), A(InA) {} // [P Cesium CesiumEditor.cpp]
	/** Decodes sRGB. */
	FLinearColor(const FColor& Color); // [P UeMcp DemoHandlers.cpp]
	static FLinearColor FromSRGBColor(const FColor& Color) { return Color; } // [P Claireon ClaireonDiagnosticsWidget.cpp]
	FColor ToFColor(bool bSRGB) const; // [P Houdini HoudiniMeshTranslator.cpp]
	static const FLinearColor Black; // [P PC PjcStyles.cpp]
	static const FLinearColor Transparent; // [P HotPatcher SVersionUpdaterWidget.cpp]
	static const FLinearColor White; // [P PC PjcTypes.h]

	float R; // [P Cesium CesiumGltfComponent.cpp]
	float G; // [P Cesium CesiumGltfComponent.cpp]
	float B; // [P Cesium CesiumGltfComponent.cpp]
	float A; // [P Cesium CesiumGltfComponent.cpp]
};
