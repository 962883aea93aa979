#pragma once // [P Flow SAssetRevisionMenu.cpp]
#include "Styling/SlateBrush.h"
#include "Widgets/SCompoundWidget.h"

class SBorder : public SCompoundWidget // [P Flow SAssetRevisionMenu.cpp]
{
	SLATE_BEGIN_ARGS(SBorder) {}
		SLATE_ATTRIBUTE(const FSlateBrush*, BorderImage) // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
		SLATE_ATTRIBUTE(FSlateColor, BorderBackgroundColor) // [P Flow SFlowGraphNode.cpp]
		SLATE_ATTRIBUTE(FMargin, Padding) // [P Flow SFlowGraphNode.cpp]
		SLATE_ARGUMENT(EHorizontalAlignment, HAlign) // [P Flow SFlowGraphNode.cpp]
		SLATE_ARGUMENT(EVerticalAlignment, VAlign) // [P Flow SFlowGraphNode.cpp]
		SLATE_DEFAULT_SLOT(FArguments, Content) // [P Flow SFlowGraphNode.cpp]
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments); // [P Flow SAssetRevisionMenu.cpp]
	void SetContent(const TSharedRef<SWidget>& Content) { ChildSlot[Content]; } // [U]
};
