#pragma once // [P PC SPjcItemTree.cpp]

#include "Widgets/DeclarativeSyntaxSupport.h"

class SProgressBar : public SWidget // [P PC SPjcItemTree.cpp]
{
	SLATE_BEGIN_ARGS(SProgressBar) {}
		SLATE_ATTRIBUTE(TOptional<float>, Percent) // [P PC SPjcItemTree.cpp]
		SLATE_ATTRIBUTE(FSlateColor, FillColorAndOpacity) // [P PC SPjcItemTree.cpp]
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { Fraction = Arguments._Percent; StandInColor = Arguments._FillColorAndOpacity; } // [P PC SPjcItemTree.cpp]
	void Tick(const FGeometry&, const double, const float) override { Fraction.Get(); } // [U]

private:
	TAttribute<TOptional<float>> Fraction;
};
