// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/CookweightWidgets.h"

#include "Styling/StyleColors.h"
#include "Widgets/DeclarativeSyntaxSupport.h"
#include "Widgets/Input/SButton.h"
#include "Widgets/Input/SCheckBox.h"
#include "Widgets/SBoxPanel.h"
#include "Widgets/Text/STextBlock.h"

namespace CookweightWidgets
{
TSharedRef<SWidget> MakeButton(const FText& Label, const FText& Tip, const TFunction<void()>& OnClicked, const TFunction<bool()>& CanClick)
{
	const auto Click = [OnClicked]()
	{
		OnClicked();
		return FReply::Handled();
	};
	const auto IsEnabled = [CanClick]() { return !CanClick || CanClick(); };
	return SNew(SButton).Text(Label).ToolTipText(Tip).IsEnabled_Lambda(IsEnabled).OnClicked_Lambda(Click);
}

TSharedRef<SWidget> MakeCheckBox(const FText& Label, const FText& Tip, const TFunction<bool()>& IsOn, const TFunction<void(bool)>& Set)
{
	const auto GetState = [IsOn]() { return IsOn() ? ECheckBoxState::Checked : ECheckBoxState::Unchecked; };
	const auto SetState = [Set](ECheckBoxState State) { Set(State == ECheckBoxState::Checked); };
	return SNew(SCheckBox).ToolTipText(Tip).IsChecked_Lambda(GetState).OnCheckStateChanged_Lambda(SetState)[SNew(STextBlock).Text(Label)];
}

void AddToBar(SHorizontalBox& Bar, const TSharedRef<SWidget>& Widget)
{
	Bar.AddSlot().AutoWidth().VAlign(VAlign_Center).Padding(FMargin(2.0f))[Widget];
}

void AddTextToBar(SHorizontalBox& Bar, const TFunction<FText()>& GetText)
{
	const TSharedRef<SWidget> Text = SNew(STextBlock).AutoWrapText(true).Text_Lambda([GetText]() { return GetText(); });
	Bar.AddSlot().FillWidth(1.0f).VAlign(VAlign_Center).Padding(FMargin(6.0f, 2.0f))[Text];
}

FSlateColor GetColor(cw_state State)
{
	switch (State)
	{
	case CW_STATE_GOOD:
		return FStyleColors::Success;
	case CW_STATE_NEAR:
		return FStyleColors::Warning;
	case CW_STATE_OVER:
		return FStyleColors::Error;
	default:
		return FSlateColor::UseForeground();
	}
}
}
