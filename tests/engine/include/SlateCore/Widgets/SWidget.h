#pragma once

#include "Input/Reply.h"
#include "Layout/Geometry.h"
#include "Layout/Margin.h"
#include "Layout/Visibility.h"
#include "Misc/Attribute.h"
#include "Styling/SlateColor.h"
#include "Types/SlateEnums.h"

class SWidget : public TSharedFromThis<SWidget>
{
public:
	SWidget() = default;
	UE_NONCOPYABLE(SWidget)
	virtual ~SWidget() = default;
	virtual void Tick(const FGeometry& /*Geometry*/, const double /*CurrentTime*/, const float /*DeltaTime*/) {}

	bool IsEnabled() const { return !StandInEnabled.IsSet() || StandInEnabled.Get(); }
	void SetEnabled(TAttribute<bool> Enabled) { StandInEnabled = MoveTemp(Enabled); }
	void SetVisibility(TAttribute<EVisibility> Visibility) { StandInVisibility = MoveTemp(Visibility); }
	void SetToolTipText(const TAttribute<FText>& Text) { StandInToolTip = Text; }

	/** Nothing is laid out or drawn: a widget is its kind, its text, what a click does, and its children. */
	FName StandInKind;
	TAttribute<FText> StandInText;
	TFunction<void()> StandInClick;
	TArray<TSharedRef<SWidget>> StandInChildren;
	TAttribute<FText> StandInToolTip;
	TAttribute<bool> StandInEnabled;
	TAttribute<EVisibility> StandInVisibility;
};
