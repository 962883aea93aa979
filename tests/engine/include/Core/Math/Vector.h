#pragma once // [P Cesium CesiumCamera.h]

#include "Math/UnrealMathUtility.h"

namespace UE::Math
{
template <typename T> struct TVector // [P Cesium CesiumGltfComponent.cpp]
{
	TVector() = default; // [U]
	explicit TVector(T All) : X(All), Y(All), Z(All) {} // [P VoxelFree VoxelMeshTool.cpp]
	TVector(T InX, T InY, T InZ) : X(InX), Y(InY), Z(InZ) {} // [P Cesium CesiumGltfComponent.cpp]
	template <typename U> explicit TVector(const TVector<U>& Other) : X(T(Other.X)), Y(T(Other.Y)), Z(T(Other.Z)) {} // [P Houdini HoudiniAnimationTranslator.cpp]
	bool operator==(const TVector&) const = default; // [P Mcp McpAutomationBridge_VolumeHandlers.cpp]
	T GetAbsMax() const { return FMath::Max(FMath::Max(FMath::Abs(X), FMath::Abs(Y)), FMath::Abs(Z)); } // [U]
	static const TVector ZeroVector; // [P Cesium Cesium3DTileset.cpp]

	T X; // [P Cesium CesiumGlobeAnchorCustomization.cpp]
	T Y; // [P Cesium CesiumGlobeAnchorCustomization.cpp]
	T Z; // [P Cesium CesiumGlobeAnchorCustomization.cpp]
};
template <typename T> const TVector<T> TVector<T>::ZeroVector(0, 0, 0); // [U]
}

using FVector = UE::Math::TVector<double>; // [P Cesium CesiumGlobeAnchorCustomization.cpp]
using FVector3f = UE::Math::TVector<float>; // [P Cesium CesiumMetadataValue.h]
