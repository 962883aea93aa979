#pragma once // [P Houdini SAssetSelectionWidget.h]

#include "Input/Reply.h"
#include "Layout/Clipping.h"
#include "Layout/Geometry.h"
#include "Layout/Margin.h"
#include "Layout/Visibility.h"
#include "Misc/Attribute.h"
#include "Styling/SlateColor.h"
#include "Types/SlateEnums.h"

struct FSlateBrush;

class SWidget : public TSharedFromThis<SWidget> // [P PC SPjcItemAssetCorrupted.h]
{
public:
	SWidget() = default; // [U]
	UE_NONCOPYABLE(SWidget)
	virtual ~SWidget() = default; // [U]
	virtual void Tick(const FGeometry& /*Geometry*/, const double /*CurrentTime*/, const float /*DeltaTime*/) {} // [P Cesium CesiumIonPanel.cpp]

	bool IsEnabled() const { return !StandInEnabled.IsSet() || StandInEnabled.Get(); } // [P Voxel SVoxelDetailWidgets.cpp]
	void SetEnabled(TAttribute<bool> Enabled) { StandInEnabled = MoveTemp(Enabled); } // [P Voxel SVoxelDetailWidgets.cpp]
	void SetVisibility(TAttribute<EVisibility> Visibility) { StandInVisibility = MoveTemp(Visibility); } // [P Cesium CesiumFeaturesMetadataViewer.cpp]
	void SetToolTipText(const TAttribute<FText>& Text) { StandInToolTip = Text; } // [P Houdini HoudiniEngineDetails.cpp]

	/** Nothing is laid out or drawn: a widget is its kind, its text, what a click does, and its children. */
	FName StandInKind;
	TAttribute<FText> StandInText;
	TAttribute<FSlateColor> StandInColor;
	TAttribute<const FSlateBrush*> StandInBrush;
	TFunction<void()> StandInClick;
	TArray<TSharedRef<SWidget>> StandInChildren;
	TAttribute<FText> StandInToolTip;
	TAttribute<bool> StandInEnabled;
	TAttribute<EVisibility> StandInVisibility;
};
