#pragma once

#include "Layout/BasicLayoutWidgetSlot.h"

class SOverlay : public SWidget
{
public:
	struct FOverlaySlot : TBasicLayoutWidgetSlot<FOverlaySlot> {};
	static FOverlaySlot Slot() { return {}; }

	SLATE_BEGIN_ARGS(SOverlay) {}
		STANDIN_SLOTS(FOverlaySlot)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { StandInChildren = Arguments.StandInSlots; }
};
