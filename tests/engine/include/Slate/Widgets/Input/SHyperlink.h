#pragma once // [P PC SPjcItemAssetIndirect.cpp]
#include "Widgets/DeclarativeSyntaxSupport.h"

class SHyperlink : public SWidget // [P PC SPjcItemAssetIndirect.cpp]
{
	SLATE_BEGIN_ARGS(SHyperlink) {}
		SLATE_ATTRIBUTE(FText, Text) // [P PC SPjcItemAssetIndirect.cpp]
		SLATE_EVENT(FSimpleDelegate, OnNavigate) // [P Plastic SPlasticSourceControlSettings.cpp]
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { StandInText = Arguments._Text; StandInClick = [Follow = Arguments._OnNavigate] { Follow.ExecuteIfBound(); }; } // [P PC SPjcItemAssetIndirect.cpp]
};
