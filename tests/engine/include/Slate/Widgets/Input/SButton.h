#pragma once // [P Cesium CesiumCustomization.cpp]

#include "Framework/SlateDelegates.h"
#include "Widgets/SCompoundWidget.h"

class ISlateStyle;

class SButton : public SCompoundWidget // [P Cesium CesiumCustomization.cpp]
{
	SLATE_BEGIN_ARGS(SButton) {}
		SLATE_ATTRIBUTE(FText, Text) // [P Cesium CesiumCustomization.cpp]
		SLATE_EVENT(FOnClicked, OnClicked) // [P Cesium CesiumCustomization.cpp]
		SLATE_ATTRIBUTE(FMargin, ContentPadding) // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
		SLATE_ATTRIBUTE(FSlateColor, ButtonColorAndOpacity) // [P Claireon ClaireonDiagnosticsWidget.cpp]
		SLATE_ARGUMENT(EHorizontalAlignment, HAlign) // [P Plastic SPlasticSourceControlSettings.cpp]
		SLATE_ARGUMENT(EVerticalAlignment, VAlign) // [P Flow SAssetRevisionMenu.cpp]
		FArguments& ButtonStyle(const ISlateStyle&, const FName&) { return *this; } // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
		SLATE_DEFAULT_SLOT(FArguments, Content) // [P Mcp SMcpStatusBarWidget.cpp]
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments); // [P Cesium CesiumCustomization.cpp]
};
