#pragma once // [P Cesium CesiumVoxelShaderBuilder.cpp]

#include "Widgets/DeclarativeSyntaxSupport.h"

class SSplitter : public SWidget // [P PC SPjcTabAssetsUnused.cpp]
{
public:
	struct FSlot : StandIn::TSlot<FSlot> // [U]
	{
		FSlot& Value(const TAttribute<float>&) { return *this; } // [P PC SPjcTabAssetsUnused.cpp]
	};
	static FSlot Slot() { return {}; } // [P PC SPjcTabAssetsUnused.cpp]
	FSlot AddSlot() { return Slot().AddTo(*this); } // [P Cesium CesiumVoxelShaderBuilder.cpp]

	SLATE_BEGIN_ARGS(SSplitter) {}
		SLATE_ARGUMENT(EOrientation, Orientation) // [P Cesium CesiumIonPanel.cpp]
		STANDIN_SLOTS(FSlot)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { StandInChildren = Arguments.StandInSlots; } // [P PC SPjcTabAssetsUnused.cpp]
};
