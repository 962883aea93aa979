#pragma once // [P Flow SFlowGraphNode.cpp]
#include "Layout/BasicLayoutWidgetSlot.h"

class SOverlay : public SWidget // [P PC SPjcItemTree.cpp]
{
public:
	struct FSlot : TBasicLayoutWidgetSlot<FSlot> {}; // [P PC SPjcItemTree.cpp]
	static FSlot Slot() { return {}; } // [P PC SPjcItemTree.cpp]

	SLATE_BEGIN_ARGS(SOverlay) {}
		STANDIN_SLOTS(FSlot)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { StandInChildren = Arguments.StandInSlots; } // [P PC SPjcItemTree.cpp]
};
