#pragma once // [P Cesium CesiumCustomization.cpp]

#include "Fonts/SlateFontInfo.h"
#include "Styling/SlateTypes.h"
#include "Widgets/DeclarativeSyntaxSupport.h"

namespace ETextJustify
{
enum Type : int { Left, Center, Right }; // [R TextJustify]
}

class STextBlock : public SWidget // [P PC SPjcItemAssetCorrupted.cpp]
{
	SLATE_BEGIN_ARGS(STextBlock) {}
		SLATE_ATTRIBUTE(FText, Text) // [P PC SPjcItemAssetCorrupted.cpp]
		SLATE_ATTRIBUTE(bool, AutoWrapText) // [P PC SPjcItemTree.cpp]
		SLATE_ATTRIBUTE(FSlateColor, ColorAndOpacity) // [P PC SPjcItemStat.cpp]
		SLATE_ATTRIBUTE(FText, HighlightText) // [P PC SPjcItemAssetIndirect.cpp]
		SLATE_ATTRIBUTE(FSlateFontInfo, Font) // [P PC SPjcTabMain.cpp]
		SLATE_ATTRIBUTE(ETextJustify::Type, Justification) // [P PC SPjcItemAssetIndirect.cpp]
		SLATE_ARGUMENT(TOptional<ETextOverflowPolicy>, OverflowPolicy) // [P Plastic SPlasticSourceControlBranchRow.cpp]
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { SetText(Arguments._Text); StandInColor = Arguments._ColorAndOpacity; } // [P PC SPjcItemAssetCorrupted.cpp]
	void SetText(TAttribute<FText> Text) { StandInText = MoveTemp(Text); } // [P Houdini HoudiniInputWidgets.h]
};
