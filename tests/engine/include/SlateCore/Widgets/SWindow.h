#pragma once

#include "Widgets/SCompoundWidget.h"

class SWindow : public SCompoundWidget
{
	SLATE_BEGIN_ARGS(SWindow) {}
		SLATE_ATTRIBUTE(FText, Title)
		SLATE_ARGUMENT(FVector2D, ClientSize)
		SLATE_ARGUMENT(bool, SupportsMinimize)
		SLATE_ARGUMENT(bool, SupportsMaximize)
		SLATE_DEFAULT_SLOT(FArguments, Content)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { StandInText = Arguments._Title; SetContent(Arguments._Content.Widget); }
	void SetContent(const TSharedRef<SWidget>& Content) { ChildSlot[Content]; }
	void RequestDestroyWindow() { bStandInClosed = true; }

	bool bStandInClosed = false;
};
