// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/SCookweightTableRow.h"

#include "Library/CookweightResult.h"
#include "Library/CookweightText.h"
#include "UI/CookweightTicks.h"
#include "UI/CookweightWidgets.h"
#include "Widgets/Input/SCheckBox.h"
#include "Widgets/Notifications/SProgressBar.h"
#include "Widgets/SBoxPanel.h"
#include "Widgets/SNullWidget.h"
#include "Widgets/Text/STextBlock.h"

namespace CookweightColumns
{
FName GetId(const FCookweightResult& Result, int32 Column)
{
	return FName(*FString::Printf(TEXT("Column %s"), *CookweightText::ToString(Result.GetColumns()[Column].label)));
}

int32 Find(const FCookweightResult& Result, const FName& ColumnId)
{
	for (int32 Column = 0; Column < Result.GetColumns().Num(); ++Column)
	{
		if (GetId(Result, Column) == ColumnId)
		{
			return Column;
		}
	}
	return INDEX_NONE;
}
}

void SCookweightTableRow::Construct(
	const FArguments& InArgs, const TSharedRef<STableViewBase>& OwnerTable, const TSharedPtr<FCookweightRow>& InRow)
{
	Row = InRow;
	Ticks = InArgs._Ticks;
	Highlight = InArgs._HighlightText;
	SMultiColumnTableRow<TSharedPtr<FCookweightRow>>::Construct(FSuperRowType::FArguments(), OwnerTable);
}

TSharedRef<SWidget> SCookweightTableRow::GenerateWidgetForColumn(const FName& ColumnId)
{
	const int32 Column = CookweightColumns::Find(*Row->Result, ColumnId);
	return Column == INDEX_NONE ? MakeTick() : MakeCell(Column);
}

TSharedRef<SWidget> SCookweightTableRow::MakeTick()
{
	if (!Ticks.IsValid() || Row->Result->GetFacts(Row->Index).is_left_alone)
	{
		return SNullWidget::NullWidget;
	}
	return SNew(SCheckBox)
		.IsEnabled(Row->Result->GetFacts(Row->Index).can_tick)
		.IsChecked_Lambda([this]() { return Ticks->IsTicked(Row->Index) ? ECheckBoxState::Checked : ECheckBoxState::Unchecked; })
		.OnCheckStateChanged_Lambda([this](ECheckBoxState State) { Ticks->Set({Row->Index}, State == ECheckBoxState::Checked); });
}

TSharedRef<SWidget> SCookweightTableRow::MakeCell(int32 Column) const
{
	const cw_row_facts& Facts = Row->Result->GetFacts(Row->Index);
	const cw_cell& Cell = Row->Result->GetCell(Row->Index, Column);
	const FString Text = CookweightText::ToString(Cell.text);
	const FString RowTip = CookweightText::ToString(Facts.tip);
	const FString Tip = RowTip.IsEmpty() ? Text : Text + TEXT("\n\n") + RowTip;
	const cw_state State = Column == Row->Result->GetStateColumn() ? Facts.state : CW_STATE_NONE;
	const FSlateColor Color = Facts.is_left_alone ? FSlateColor::UseSubduedForeground() : CookweightWidgets::GetColor(State);

	const TSharedRef<SWidget> Label = SNew(STextBlock)
										  .Text(FText::FromString(Text))
										  .ToolTipText(FText::FromString(Tip))
										  .ColorAndOpacity(Color)
										  .HighlightText(Highlight)
										  .OverflowPolicy(ETextOverflowPolicy::Ellipsis);
	const TSharedRef<SHorizontalBox> Layout = SNew(SHorizontalBox);
	Layout->AddSlot().FillWidth(1.0f).VAlign(VAlign_Center).Padding(FMargin(4.0f, 2.0f))[Label];
	if (Cell.bar >= 0.0f)
	{
		const TSharedRef<SWidget> Bar = SNew(SProgressBar).Percent(TOptional<float>(Cell.bar));
		Layout->AddSlot().FillWidth(0.7f).VAlign(VAlign_Center).Padding(FMargin(4.0f, 2.0f))[Bar];
	}
	return Layout;
}
