#pragma once

#include "Widgets/DeclarativeSyntaxSupport.h"

class SProgressBar : public SWidget
{
	SLATE_BEGIN_ARGS(SProgressBar) {}
		SLATE_ATTRIBUTE(TOptional<float>, Percent)
		SLATE_ATTRIBUTE(FSlateColor, FillColorAndOpacity)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { Fraction = Arguments._Percent; }
	void Tick(const FGeometry&, const double, const float) override { Fraction.Get(); }

private:
	TAttribute<TOptional<float>> Fraction;
};
