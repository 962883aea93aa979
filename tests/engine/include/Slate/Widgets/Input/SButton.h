#pragma once // [P Cesium CesiumCustomization.cpp]

#include "Framework/SlateDelegates.h"
#include "Widgets/SCompoundWidget.h"

class SButton : public SCompoundWidget // [P Cesium CesiumCustomization.cpp]
{
	SLATE_BEGIN_ARGS(SButton) {}
		SLATE_ATTRIBUTE(FText, Text) // [P Cesium CesiumCustomization.cpp]
		SLATE_EVENT(FOnClicked, OnClicked) // [P Cesium CesiumCustomization.cpp]
		SLATE_DEFAULT_SLOT(FArguments, Content) // [P Mcp SMcpStatusBarWidget.cpp]
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments); // [P Cesium CesiumCustomization.cpp]
};
