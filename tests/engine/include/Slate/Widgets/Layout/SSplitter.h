#pragma once

#include "Widgets/DeclarativeSyntaxSupport.h"

class SSplitter : public SWidget
{
public:
	struct FSlot : StandIn::TSlot<FSlot>
	{
		FSlot& Value(const TAttribute<float>&) { return *this; }
	};
	static FSlot Slot() { return {}; }
	FSlot AddSlot() { return Slot().AddTo(*this); }

	SLATE_BEGIN_ARGS(SSplitter) {}
		SLATE_ARGUMENT(EOrientation, Orientation)
		STANDIN_SLOTS(FSlot)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { StandInChildren = Arguments.StandInSlots; }
};
