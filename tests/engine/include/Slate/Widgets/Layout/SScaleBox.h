#pragma once // [P OUU OUUActorMapWindow.cpp]
#include "Widgets/SCompoundWidget.h"

namespace EStretch
{
enum Type : int { None, Fill, ScaleToFit }; // [R Stretch]
}

class SScaleBox : public SCompoundWidget // [P OUU OUUActorMapWindow.cpp]
{
	SLATE_BEGIN_ARGS(SScaleBox) {}
		SLATE_ATTRIBUTE(EStretch::Type, Stretch) // [P OUU OUUActorMapWindow.cpp]
		SLATE_DEFAULT_SLOT(FArguments, Content) // [P OUU OUUActorMapWindow.cpp]
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { ChildSlot[Arguments._Content.Widget]; } // [P OUU OUUActorMapWindow.cpp]
};
