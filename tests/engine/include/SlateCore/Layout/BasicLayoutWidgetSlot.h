#pragma once // [U]

#include "Widgets/DeclarativeSyntaxSupport.h"

template <typename Slot> struct TBasicLayoutWidgetSlot : StandIn::TSlot<Slot> // [U]
{
	Slot& Padding(const TAttribute<FMargin>&) { return static_cast<Slot&>(*this); } // [P PC SPjcTabAssetsUnused.cpp]
	Slot& Padding(float Uniform) { return Padding(FMargin(Uniform)); } // [P PC SPjcTabAssetsUnused.cpp]
	Slot& Padding(float Horizontal, float Vertical) { return Padding(FMargin(Horizontal, Vertical)); } // [P PC SPjcTabAssetsUnused.cpp]
	Slot& Padding(float Left, float Top, float Right, float Bottom) { return Padding(FMargin(Left, Top, Right, Bottom)); } // [P PC SPjcTabAssetsUnused.cpp]
	Slot& HAlign(EHorizontalAlignment) { return static_cast<Slot&>(*this); } // [P PC SPjcTabAssetsUnused.cpp]
	Slot& VAlign(EVerticalAlignment) { return static_cast<Slot&>(*this); } // [P PC SPjcTabAssetsUnused.cpp]
};
