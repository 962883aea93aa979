#pragma once

#include "Widgets/DeclarativeSyntaxSupport.h"

class STextBlock : public SWidget
{
	SLATE_BEGIN_ARGS(STextBlock) {}
		SLATE_ATTRIBUTE(FText, Text)
		SLATE_ATTRIBUTE(bool, AutoWrapText)
		SLATE_ATTRIBUTE(FSlateColor, ColorAndOpacity)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { SetText(Arguments._Text); }
	void SetText(TAttribute<FText> Text) { StandInText = MoveTemp(Text); }
};
