#pragma once // [P Cesium Cesium3DTileset.cpp]

#include "CoreTypes.h"

#define PI (3.1415926535897932f) // [P Monolith MonolithAudioAssetActions.cpp]
#define UE_PI (3.1415926535897932f) // [P Claireon ClaireonFoliageTool_Paint.cpp]
#define UE_KINDA_SMALL_NUMBER (1.e-4f) // [P Monolith MonolithMeshBlockoutActions.cpp]
#define MAX_int32 (0x7fffffff) // [P UeMcp ReflectionHandlers.cpp]
#define MAX_uint32 (0xffffffffU) // [P Sentry SentryHangWatcher.cpp]

struct FMath // [P PC SPjcTabAssetsUnused.cpp]
{
	template <typename T> static constexpr T Max(T A, T B) { return A < B ? B : A; } // [P Cesium CesiumEllipsoid.cpp]
	template <typename T> static constexpr T Min(T A, T B) { return B < A ? B : A; } // [P Cesium CesiumOriginShiftComponent.cpp]
	template <typename T> static constexpr T Clamp(T Value, T Low, T High) { return Min(Max(Value, Low), High); } // [P Cesium CesiumSunSky.cpp]
	template <typename T> static constexpr T Abs(T Value) { return Value < 0 ? -Value : Value; } // [P Monolith MonolithGASScaffoldActions.cpp]
	static bool IsNearlyEqual(double A, double B, double Tolerance = 1.e-8) { return Abs(A - B) <= Tolerance; } // [P Cesium CesiumGeoreference.cpp]
};
