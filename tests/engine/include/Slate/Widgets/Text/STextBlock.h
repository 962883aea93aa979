#pragma once // [P Cesium CesiumCustomization.cpp]

#include "Widgets/DeclarativeSyntaxSupport.h"

class STextBlock : public SWidget // [P PC SPjcItemAssetCorrupted.cpp]
{
	SLATE_BEGIN_ARGS(STextBlock) {}
		SLATE_ATTRIBUTE(FText, Text) // [P PC SPjcItemAssetCorrupted.cpp]
		SLATE_ATTRIBUTE(bool, AutoWrapText) // [P PC SPjcItemTree.cpp]
		SLATE_ATTRIBUTE(FSlateColor, ColorAndOpacity) // [P PC SPjcItemStat.cpp]
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { SetText(Arguments._Text); } // [P PC SPjcItemAssetCorrupted.cpp]
	void SetText(TAttribute<FText> Text) { StandInText = MoveTemp(Text); } // [P Houdini HoudiniInputWidgets.h]
};
