#pragma once // [P Cesium CesiumCamera.h]

#include "Math/UnrealMathUtility.h"

namespace UE::Math
{
/** Like the other vectors, it is left uninitialized by default. */
template <typename T> struct TVector2 // [P Voxel VoxelGeometryUtilities.h]
{
	TVector2() = default; // [U]
	TVector2(T InX, T InY) : X(InX), Y(InY) {} // [P Cesium CesiumGltfComponent.cpp]
	bool operator==(const TVector2&) const = default; // [U]

	T X; // [P Cesium Cesium3DTileset.cpp]
	T Y; // [P Cesium Cesium3DTileset.cpp]
};
}

using FVector2D = UE::Math::TVector2<double>; // [P PC PjcStyles.cpp]
using FVector2f = UE::Math::TVector2<float>; // [P Cesium CesiumGltfComponent.cpp]
