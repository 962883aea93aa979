#pragma once // [P Flow SFlowGraphNode.cpp]
#include "Styling/SlateBrush.h"
#include "Widgets/DeclarativeSyntaxSupport.h"

/** Does not keep its brush alive. */
class SImage : public SWidget // [P PC SPjcTabMain.cpp]
{
	SLATE_BEGIN_ARGS(SImage) {}
		SLATE_ATTRIBUTE(const FSlateBrush*, Image) // [P PC SPjcTabMain.cpp]
		SLATE_ATTRIBUTE(FSlateColor, ColorAndOpacity) // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
		SLATE_ATTRIBUTE(TOptional<FVector2D>, DesiredSizeOverride) // [P Houdini SHoudiniToolsPanel.cpp]
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { StandInKind = TEXT("Image"); StandInColor = Arguments._ColorAndOpacity; SetImage(Arguments._Image); } // [P PC SPjcTabMain.cpp]
	void SetImage(TAttribute<const FSlateBrush*> Image) { StandInBrush = MoveTemp(Image); } // [P Houdini SHoudiniNodeSyncPanel.cpp]
};
