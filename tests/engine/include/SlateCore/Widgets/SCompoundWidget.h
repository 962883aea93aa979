#pragma once // [P PC SPjcItemAssetCorrupted.h]

#include "Layout/BasicLayoutWidgetSlot.h"

class SCompoundWidget : public SWidget // [P PC SPjcTabAssetsCorrupted.h]
{
	struct FChildSlot : TBasicLayoutWidgetSlot<FChildSlot> {};

protected:
	SCompoundWidget() { ChildSlot.AddTo(*this); } // [U]

	FChildSlot ChildSlot; // [P PC SPjcTabAssetsCorrupted.cpp]
};
