#pragma once

#include "Widgets/DeclarativeSyntaxSupport.h"

struct FOptionalSize
{
	FOptionalSize(float = -1) {}
};

class SBox : public SWidget
{
	SLATE_BEGIN_ARGS(SBox) {}
		SLATE_ARGUMENT(EHorizontalAlignment, HAlign)
		SLATE_ARGUMENT(EVerticalAlignment, VAlign)
		SLATE_ATTRIBUTE(FMargin, Padding)
		SLATE_ATTRIBUTE(FOptionalSize, WidthOverride)
		SLATE_ATTRIBUTE(FOptionalSize, HeightOverride)
		SLATE_DEFAULT_SLOT(FArguments, Content)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { SetContent(Arguments._Content.Widget); }
	void SetContent(const TSharedRef<SWidget>& Content) { StandInChildren = {Content}; }
};
