#pragma once // [D Runtime/Slate/Widgets/Layout/SConstraintCanvas@5.1]
#include "Widgets/DeclarativeSyntaxSupport.h"
#include "Widgets/Layout/Anchors.h"

namespace StandIn
{
struct SAnchored : SWidget
{
	TAttribute<FAnchors> Anchors;
	TAttribute<FMargin> Offset = FMargin(0, 0, 1, 1);
};
}

class SConstraintCanvas : public SWidget // [D Runtime/Slate/Widgets/Layout/SConstraintCanvas@5.1]
{
public:
	struct FSlot : StandIn::TSlot<FSlot> // [D Runtime/Slate/SConstraintCanvas/FSlot]
	{
		FSlot() { StandInHolder = MakeShared<StandIn::SAnchored>(); } // [D Runtime/Slate/SConstraintCanvas/FSlot]
		FSlot& Anchors(const TAttribute<FAnchors>& Value) { StandInPlace().Anchors = Value; return *this; } // [D Runtime/Slate/SConstraintCanvas/FSlot/FSlotArguments]
		FSlot& Offset(const TAttribute<FMargin>& Value) { StandInPlace().Offset = Value; return *this; } // [D Runtime/Slate/SConstraintCanvas/FSlot/FSlotArguments]
		StandIn::SAnchored& StandInPlace() { return static_cast<StandIn::SAnchored&>(*StandInHolder); }
	};
	static FSlot Slot() { return {}; } // [D Runtime/Slate/Widgets/Layout/SConstraintCanvas@5.1]
	FSlot AddSlot() { return Slot().AddTo(*this); } // [D Runtime/Slate/Widgets/Layout/SConstraintCanvas@5.1]
	void ClearChildren() { StandInChildren.Empty(); } // [D Runtime/Slate/Widgets/Layout/SConstraintCanvas@5.1]

	SLATE_BEGIN_ARGS(SConstraintCanvas) {}
		STANDIN_SLOTS(FSlot)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { StandInKind = TEXT("Canvas"); StandInChildren = Arguments.StandInSlots; } // [D Runtime/Slate/Widgets/Layout/SConstraintCanvas@5.1]
};
