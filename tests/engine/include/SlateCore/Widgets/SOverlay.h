#pragma once // [P Flow SFlowGraphNode.cpp]

#include "Layout/BasicLayoutWidgetSlot.h"

class SOverlay : public SWidget // [P PC SPjcItemTree.cpp]
{
public:
	struct FOverlaySlot : TBasicLayoutWidgetSlot<FOverlaySlot> {}; // [U]
	static FOverlaySlot Slot() { return {}; } // [P PC SPjcItemTree.cpp]

	SLATE_BEGIN_ARGS(SOverlay) {}
		STANDIN_SLOTS(FOverlaySlot)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { StandInChildren = Arguments.StandInSlots; } // [P PC SPjcItemTree.cpp]
};
