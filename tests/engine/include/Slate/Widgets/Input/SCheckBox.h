#pragma once

#include "Styling/SlateTypes.h"
#include "Widgets/SCompoundWidget.h"

using FOnCheckStateChanged = TDelegate<void(ECheckBoxState)>;

class SCheckBox : public SCompoundWidget
{
	SLATE_BEGIN_ARGS(SCheckBox) {}
		SLATE_ATTRIBUTE(ECheckBoxState, IsChecked)
		SLATE_EVENT(FOnCheckStateChanged, OnCheckStateChanged)
		SLATE_DEFAULT_SLOT(FArguments, Content)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments);
};
