#pragma once // [P Cesium CesiumFeaturesMetadataViewer.h]

#include "Widgets/SCompoundWidget.h"

class SWindow : public SCompoundWidget // [P PC SPjcTabMain.h]
{
	SLATE_BEGIN_ARGS(SWindow) {}
		SLATE_ATTRIBUTE(FText, Title) // [P Cesium IonQuickAddPanel.cpp]
		SLATE_ARGUMENT(FVector2D, ClientSize) // [P Cesium IonQuickAddPanel.cpp]
		SLATE_ARGUMENT(bool, SupportsMinimize) // [P Monolith MonolithUpdateSubsystem.cpp]
		SLATE_ARGUMENT(bool, SupportsMaximize) // [P Monolith MonolithUpdateSubsystem.cpp]
		SLATE_DEFAULT_SLOT(FArguments, Content) // [P Cesium IonQuickAddPanel.cpp]
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { StandInText = Arguments._Title; SetContent(Arguments._Content.Widget); } // [P Cesium IonQuickAddPanel.cpp]
	void SetContent(const TSharedRef<SWidget>& Content) { ChildSlot[Content]; } // [P Monolith MonolithUpdateSubsystem.cpp]
	void RequestDestroyWindow() { bStandInClosed = true; } // [P Monolith MonolithUpdateSubsystem.cpp]

	bool bStandInClosed = false;
};
