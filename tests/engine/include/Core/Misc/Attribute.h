#pragma once // [P Houdini HoudiniToolsEditorUISubsystem.cpp]

#include "Delegates/Delegate.h"
#include "Misc/Optional.h"

template <typename T> class TAttribute // [P Cesium CesiumFeaturesMetadataViewer.cpp]
{
public:
	using FGetter = TDelegate<T()>; // [P Houdini HoudiniEngineDetails.cpp]

	TAttribute() = default; // [U]
	template <typename U> requires std::is_constructible_v<T, const U&> TAttribute(const U& Initial) : Value(static_cast<T>(Initial)), bSet(true) {} // [U]
	static TAttribute Create(const FGetter& InGetter) { TAttribute Made; Made.Getter = InGetter; Made.bSet = true; return Made; } // [P Cesium CesiumFeaturesMetadataViewer.cpp]
	template <typename F> static TAttribute CreateLambda(F Lambda) { return Create(FGetter::CreateLambda(MoveTemp(Lambda))); } // [P Voxel SVoxelSegmentedControl.h]

	bool IsSet() const { return bSet; } // [P Voxel SVoxelSegmentedControl.h]
	const T& Get() const { if (Getter.IsBound()) { Value = Getter.Execute(); } return Value; } // [P Voxel SVoxelDetailComboBox.h]

private:
	mutable T Value{};
	FGetter Getter;
	bool bSet = false;
};
