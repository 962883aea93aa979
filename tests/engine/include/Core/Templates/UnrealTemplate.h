#pragma once // [P Sentry SentryOutputDevice.cpp]

#include "Misc/AssertionMacros.h"

#define UE_ARRAY_COUNT(Array) std::extent_v<std::remove_reference_t<decltype(Array)>> // [P Monolith MonolithAudioSoundCueActions.cpp]

template <typename T> constexpr std::remove_reference_t<T>&& MoveTemp(T&& Value) // [P Cesium CesiumFeaturesMetadataComponent.cpp]
{
	static_assert(std::is_lvalue_reference_v<T>, "MoveTemp of a temporary");
	static_assert(!std::is_const_v<std::remove_reference_t<T>>, "MoveTemp of a const object");
	return static_cast<std::remove_reference_t<T>&&>(Value);
}
template <typename T> constexpr T&& Forward(std::remove_reference_t<T>& Value) { return static_cast<T&&>(Value); } // [P Voxel VoxelEditorUtilities.h]
template <typename T> void Swap(T& A, T& B) // [P Cesium CesiumFeaturesMetadataComponent.cpp]
{
	T Held = MoveTemp(A);
	A = MoveTemp(B);
	B = MoveTemp(Held);
}

template <typename T> struct TGuardValue // [P Sentry SentryOutputDevice.cpp]
{
	TGuardValue(T& InTarget, const T& Value) : Target(InTarget), Old(InTarget) { Target = Value; } // [P OUU GameplayDebugger_TreeView.cpp]
	~TGuardValue() { Target = Old; } // [U]

private:
	T& Target;
	T Old;
};

namespace StandIn
{
template <typename T> T&& Declval();
}
