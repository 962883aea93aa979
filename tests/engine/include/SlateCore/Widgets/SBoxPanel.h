#pragma once // [P Cesium IonLoginPanel.cpp]

#include "Layout/BasicLayoutWidgetSlot.h"

class SHorizontalBox : public SWidget // [P PC SPjcItemAssetCorrupted.cpp]
{
public:
	struct FSlot : TBasicLayoutWidgetSlot<FSlot> // [P Voxel SVoxelCallstack.cpp]
	{
		FSlot& AutoWidth() { return *this; } // [P PC SPjcItemAssetIndirect.cpp]
		FSlot& FillWidth(const TAttribute<float>&) { return *this; } // [P PC SPjcItemAssetCorrupted.cpp]
	};
	static FSlot Slot() { return {}; } // [P PC SPjcItemAssetCorrupted.cpp]
	FSlot AddSlot() { return Slot().AddTo(*this); } // [P Cesium CesiumFeaturesMetadataViewer.cpp]
	void ClearChildren() { StandInChildren.Empty(); } // [P Flow FlowNodeBlueprintFactory.cpp]

	SLATE_BEGIN_ARGS(SHorizontalBox) {}
		STANDIN_SLOTS(FSlot)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { StandInChildren = Arguments.StandInSlots; } // [P PC SPjcItemAssetCorrupted.cpp]
};

class SVerticalBox : public SWidget // [P PC SPjcTabAssetsCorrupted.cpp]
{
public:
	struct FSlot : TBasicLayoutWidgetSlot<FSlot> // [U]
	{
		FSlot& AutoHeight() { return *this; } // [P PC SPjcTabAssetsCorrupted.cpp]
		FSlot& FillHeight(const TAttribute<float>&) { return *this; } // [P PC SPjcTabAssetsCorrupted.cpp]
	};
	static FSlot Slot() { return {}; } // [P PC SPjcTabAssetsCorrupted.cpp]
	FSlot AddSlot() { return Slot().AddTo(*this); } // [P Cesium CesiumFeaturesMetadataViewer.cpp]

	void ClearChildren() { StandInChildren.Empty(); } // [P Flow FlowNodeBlueprintFactory.cpp]

	SLATE_BEGIN_ARGS(SVerticalBox) {}
		STANDIN_SLOTS(FSlot)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { StandInChildren = Arguments.StandInSlots; } // [P PC SPjcTabAssetsCorrupted.cpp]
};
