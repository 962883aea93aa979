#pragma once

#include "Layout/BasicLayoutWidgetSlot.h"

class SHorizontalBox : public SWidget
{
public:
	struct FSlot : TBasicLayoutWidgetSlot<FSlot>
	{
		FSlot& AutoWidth() { return *this; }
		FSlot& FillWidth(const TAttribute<float>&) { return *this; }
	};
	static FSlot Slot() { return {}; }
	FSlot AddSlot() { return Slot().AddTo(*this); }

	SLATE_BEGIN_ARGS(SHorizontalBox) {}
		STANDIN_SLOTS(FSlot)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { StandInChildren = Arguments.StandInSlots; }
};

class SVerticalBox : public SWidget
{
public:
	struct FSlot : TBasicLayoutWidgetSlot<FSlot>
	{
		FSlot& AutoHeight() { return *this; }
		FSlot& FillHeight(const TAttribute<float>&) { return *this; }
	};
	static FSlot Slot() { return {}; }
	FSlot AddSlot() { return Slot().AddTo(*this); }

	SLATE_BEGIN_ARGS(SVerticalBox) {}
		STANDIN_SLOTS(FSlot)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { StandInChildren = Arguments.StandInSlots; }
};
