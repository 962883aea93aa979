#pragma once // [P Cesium ScreenCreditsWidget.cpp]

#include "Widgets/DeclarativeSyntaxSupport.h"

struct FOptionalSize // [P Voxel SVoxelNotification.h]
{
	FOptionalSize(float = -1) {} // [U]
};

class SBox : public SWidget // [P PC SPjcItemAssetIndirect.cpp]
{
	SLATE_BEGIN_ARGS(SBox) {}
		SLATE_ARGUMENT(EHorizontalAlignment, HAlign) // [P Cesium CesiumFeaturesMetadataViewer.cpp]
		SLATE_ARGUMENT(EVerticalAlignment, VAlign) // [P Cesium ScreenCreditsWidget.cpp]
		SLATE_ATTRIBUTE(FMargin, Padding) // [P Cesium CesiumGlobeAnchorCustomization.cpp]
		SLATE_ATTRIBUTE(FOptionalSize, WidthOverride) // [P PC SPjcItemAssetIndirect.cpp]
		SLATE_ATTRIBUTE(FOptionalSize, HeightOverride) // [P PC SPjcItemAssetIndirect.cpp]
		SLATE_DEFAULT_SLOT(FArguments, Content) // [P PC SPjcItemAssetIndirect.cpp]
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { SetContent(Arguments._Content.Widget); } // [P PC SPjcItemAssetIndirect.cpp]
	void SetContent(const TSharedRef<SWidget>& Content) { StandInChildren = {Content}; } // [P Voxel SVoxelDetailComboBox.h]
};
