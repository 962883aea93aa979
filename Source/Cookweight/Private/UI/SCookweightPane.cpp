// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/SCookweightPane.h"

#include "Library/CookweightResult.h"
#include "UI/CookweightTicks.h"
#include "UI/CookweightWidgets.h"
#include "Widgets/Notifications/SProgressBar.h"
#include "Widgets/SBoxPanel.h"
#include "Widgets/Text/STextBlock.h"

void SCookweightPane::Construct(const FArguments& InArgs)
{
	bHasTicks = InArgs._HasTicks;
	OnShown = InArgs._OnShown;
	Table = SNew(SCookweightTable).HasSearch(InArgs._HasSearch).OnSelected(InArgs._OnSelected);

	const TSharedRef<SWidget> Text =
		SNew(STextBlock)
			.AutoWrapText(true)
			.Text_Lambda([this]() { return Summary; })
			.ColorAndOpacity_Lambda(
				[this]() { return CookweightWidgets::GetColor(Result.IsValid() ? Result->GetState() : CW_STATE_NONE); });
	const TSharedRef<SWidget> Progress =
		SNew(SProgressBar)
			.Percent_Lambda([this]() { return TOptional<float>(Task.GetFraction()); })
			.Visibility_Lambda([this]() { return Task.IsRunning() ? EVisibility::Visible : EVisibility::Hidden; });
	const TSharedRef<SHorizontalBox> Top = SNew(SHorizontalBox);
	Top->AddSlot().FillWidth(0.88f).Padding(FMargin(6.0f))[Text];
	Top->AddSlot().FillWidth(0.12f).VAlign(VAlign_Center).Padding(FMargin(6.0f))[Progress];

	const TSharedRef<SVerticalBox> Layout = SNew(SVerticalBox);
	Layout->AddSlot().AutoHeight()[Top];
	Layout->AddSlot().FillHeight(1.0f)[Table.ToSharedRef()];
	ChildSlot[Layout];
}

void SCookweightPane::Tick(const FGeometry& AllottedGeometry, double InCurrentTime, float InDeltaTime)
{
	SCompoundWidget::Tick(AllottedGeometry, InCurrentTime, InDeltaTime);
	if (Wanted.IsSet())
	{
		Task.Start(Wanted.GetValue());
		Wanted.Reset();
	}
	else if (const TSharedPtr<FCookweightResult> Arrived = Task.TakeResult())
	{
		Show(Arrived);
	}
}

void SCookweightPane::Ask(const FCookweightRequest& Request)
{
	Task.Cancel();
	Wanted = Request;
}

void SCookweightPane::Show(const TSharedPtr<FCookweightResult>& NewResult)
{
	Task.Cancel();
	Wanted.Reset();
	Result = NewResult;
	Summary = Result.IsValid() ? FText::FromString(Result->GetSummary()) : FText::GetEmpty();

	const TSharedPtr<FCookweightTicks> Earlier = Ticks;
	Ticks.Reset();
	if (bHasTicks && Result.IsValid())
	{
		Ticks = MakeShared<FCookweightTicks>(Result.ToSharedRef());
		if (Earlier.IsValid())
		{
			Ticks->Repeat(*Earlier);
		}
	}
	Table->Show(Result, Ticks);
	OnShown.ExecuteIfBound();
}
