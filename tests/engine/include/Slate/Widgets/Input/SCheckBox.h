#pragma once // [P Cesium SelectCesiumIonToken.cpp]

#include "Styling/SlateTypes.h"
#include "Widgets/SCompoundWidget.h"

class ISlateStyle;

using FOnCheckStateChanged = TDelegate<void(ECheckBoxState)>; // [P Voxel SVoxelEditCondition.h]

class SCheckBox : public SCompoundWidget // [P Cesium SelectCesiumIonToken.cpp]
{
	SLATE_BEGIN_ARGS(SCheckBox) {}
		SLATE_ATTRIBUTE(ECheckBoxState, IsChecked) // [P Cesium SelectCesiumIonToken.cpp]
		SLATE_EVENT(FOnCheckStateChanged, OnCheckStateChanged) // [P Cesium SelectCesiumIonToken.cpp]
		SLATE_ATTRIBUTE(FMargin, Padding) // [P Voxel SVoxelSegmentedControl.h]
		FArguments& Style(const ISlateStyle&, const FName&) { return *this; } // [P Houdini HoudiniInputDetails.cpp]
		SLATE_DEFAULT_SLOT(FArguments, Content) // [P Voxel SVoxelSegmentedControl.h]
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments); // [P Cesium SelectCesiumIonToken.cpp]
};
