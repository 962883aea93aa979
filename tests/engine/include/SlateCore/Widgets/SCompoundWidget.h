#pragma once

#include "Layout/BasicLayoutWidgetSlot.h"

class SCompoundWidget : public SWidget
{
	struct FChildSlot : TBasicLayoutWidgetSlot<FChildSlot> {};

protected:
	SCompoundWidget() { ChildSlot.AddTo(*this); }

	FChildSlot ChildSlot;
};
