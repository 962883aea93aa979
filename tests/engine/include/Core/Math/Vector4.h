#pragma once // [P Monolith UIReflectionHelper.cpp]

#include "Math/UnrealMathUtility.h"

namespace UE::Math
{
template <typename T> struct alignas(16) TVector4 // [U]
{
	explicit TVector4(T InX = 0, T InY = 0, T InZ = 0, T InW = 1) : X(InX), Y(InY), Z(InZ), W(InW) {} // [P Cesium CesiumGltfPointsSceneProxy.cpp]
	bool operator==(const TVector4&) const = default; // [U]

	T X; // [P Cesium CesiumGltfComponent.cpp]
	T Y; // [P Cesium CesiumGltfComponent.cpp]
	T Z; // [P Cesium CesiumGltfComponent.cpp]
	T W; // [P Cesium CesiumGltfComponent.cpp]
};
}

using FVector4 = UE::Math::TVector4<double>; // [P Cesium CesiumMetadataValue.h]
using FVector4f = UE::Math::TVector4<float>; // [P Cesium CesiumGaussianSplatDataInterface.cpp]
