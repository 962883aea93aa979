// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/SCookweightTable.h"

#include "Assets/CookweightRegistry.h"
#include "Editor.h"
#include "Library/CookweightResult.h"
#include "Library/CookweightText.h"
#include "Widgets/Input/SCheckBox.h"
#include "Widgets/Notifications/SProgressBar.h"
#include "Widgets/SBoxPanel.h"
#include "Widgets/Text/STextBlock.h"
#include "Widgets/Views/STableRow.h"

namespace CookweightColumns
{
static FName GetId(int32 Column)
{
	return FName(*FString::Printf(TEXT("Column%d"), Column));
}

/** INDEX_NONE for the check boxes. */
static int32 Find(const FCookweightResult& Result, const FName& ColumnId)
{
	int32 Column = Result.GetColumns().Num() - 1;
	while (Column != INDEX_NONE && GetId(Column) != ColumnId)
	{
		--Column;
	}
	return Column;
}
}

class SCookweightTableRow : public SMultiColumnTableRow<TSharedPtr<FCookweightRow>>
{
public:
	SLATE_BEGIN_ARGS(SCookweightTableRow) {}
	SLATE_END_ARGS()

	void Construct(const FArguments& /*InArgs*/, const TSharedRef<STableViewBase>& OwnerTable, const TSharedPtr<FCookweightRow>& InRow)
	{
		Row = InRow;
		SMultiColumnTableRow<TSharedPtr<FCookweightRow>>::Construct(FSuperRowType::FArguments(), OwnerTable);
	}

	virtual TSharedRef<SWidget> GenerateWidgetForColumn(const FName& ColumnId) override
	{
		const int32 Column = CookweightColumns::Find(*Row->Result, ColumnId);
		if (Column == INDEX_NONE)
		{
			return SNew(SCheckBox)
				.IsChecked_Lambda([this]() { return Row->bIsTicked ? ECheckBoxState::Checked : ECheckBoxState::Unchecked; })
				.OnCheckStateChanged_Lambda([this](ECheckBoxState State) { Row->bIsTicked = State == ECheckBoxState::Checked; });
		}

		const cw_cell& Cell = Row->Result->GetCell(Row->Index, Column);
		const FText Text = CookweightText::ToText(Cell.text);
		const TSharedRef<SHorizontalBox> Layout = SNew(SHorizontalBox);
		Layout->AddSlot().FillWidth(1.0f).VAlign(VAlign_Center).Padding(FMargin(4.0f, 2.0f))[SNew(STextBlock).Text(Text).ToolTipText(Text)];
		if (Cell.bar >= 0.0f)
		{
			Layout->AddSlot()
				.FillWidth(1.5f)
				.VAlign(VAlign_Center)
				.Padding(FMargin(4.0f, 2.0f))[SNew(SProgressBar).Percent(TOptional<float>(Cell.bar))];
		}
		return Layout;
	}

private:
	TSharedPtr<FCookweightRow> Row;
};

void SCookweightTable::Construct(const FArguments& InArgs)
{
	bHasCheckBoxes = InArgs._HasCheckBoxes;
	OnSelected = InArgs._OnSelected;
	Header = SNew(SHeaderRow);
	List = SNew(SListView<TSharedPtr<FCookweightRow>>)
			   .ListItemsSource(&SortedRows)
			   .SelectionMode(ESelectionMode::Single)
			   .HeaderRow(Header)
			   .OnGenerateRow(this, &SCookweightTable::MakeRow)
			   .OnSelectionChanged(this, &SCookweightTable::HandleSelection)
			   .OnMouseButtonDoubleClick(this, &SCookweightTable::HandleDoubleClick);
	ChildSlot[List.ToSharedRef()];
}

void SCookweightTable::Show(const TSharedPtr<FCookweightResult>& NewResult)
{
	Result = NewResult;
	Rows.Empty();
	SortedRows.Empty();
	Header->ClearColumns();
	if (Result.IsValid())
	{
		for (int32 Index = 0; Index < Result->GetNumRows(); ++Index)
		{
			Rows.Add(MakeShared<FCookweightRow>(FCookweightRow{Result, Index, true}));
		}
		AddColumns();
		SortRows();
	}
	List->RebuildList();
}

void SCookweightTable::AddColumns()
{
	if (bHasCheckBoxes)
	{
		Header->AddColumn(SHeaderRow::Column(FName(TEXT("Ticked"))).DefaultLabel(FText::GetEmpty()).FixedWidth(28.0f));
	}
	const TArrayView<const cw_column> Columns = Result->GetColumns();
	for (int32 Column = 0; Column < Columns.Num(); ++Column)
	{
		Header->AddColumn(SHeaderRow::Column(CookweightColumns::GetId(Column))
							  .DefaultLabel(CookweightText::ToText(Columns[Column].label))
							  .FillWidth(Columns[Column].width)
							  .SortMode(this, &SCookweightTable::GetSortMode, Column)
							  .OnSort(this, &SCookweightTable::HandleSort));
	}
}

void SCookweightTable::SortRows()
{
	SortedRows.Empty();
	for (const uint32 Index : Result->FindRows(SortColumn, SortDirection == EColumnSortMode::Descending, FString(), false))
	{
		SortedRows.Add(Rows[static_cast<int32>(Index)]);
	}
	List->RequestListRefresh();
}

void SCookweightTable::Select(const TArray<FString>& PackageNames)
{
	const TSet<FString> Wanted(PackageNames);
	for (const TSharedPtr<FCookweightRow>& Row : SortedRows)
	{
		if (Wanted.Contains(Result->GetPackageName(Row->Index)))
		{
			List->SetSelection(Row);
			return;
		}
	}
}

void SCookweightTable::TickAll(bool bIsTicked)
{
	for (const TSharedPtr<FCookweightRow>& Row : Rows)
	{
		Row->bIsTicked = bIsTicked;
	}
}

TArray<FString> SCookweightTable::GetUntickedPackages() const
{
	TArray<FString> PackageNames;
	for (const TSharedPtr<FCookweightRow>& Row : Rows)
	{
		if (!Row->bIsTicked)
		{
			PackageNames.Add(Result->GetPackageName(Row->Index));
		}
	}
	return PackageNames;
}

TSharedRef<ITableRow> SCookweightTable::MakeRow(TSharedPtr<FCookweightRow> Row, const TSharedRef<STableViewBase>& OwnerTable)
{
	return SNew(SCookweightTableRow, OwnerTable, Row);
}

EColumnSortMode::Type SCookweightTable::GetSortMode(int32 Column) const
{
	return Column == SortColumn ? SortDirection : EColumnSortMode::None;
}

void SCookweightTable::HandleSort(EColumnSortPriority::Type /*Priority*/, const FName& ColumnId, EColumnSortMode::Type Mode)
{
	SortColumn = CookweightColumns::Find(*Result, ColumnId);
	SortDirection = Mode;
	SortRows();
}

void SCookweightTable::HandleSelection(TSharedPtr<FCookweightRow> Row, ESelectInfo::Type /*SelectInfo*/)
{
	if (Row.IsValid())
	{
		OnSelected.ExecuteIfBound(Row->Result->GetPackageName(Row->Index));
	}
}

void SCookweightTable::HandleDoubleClick(TSharedPtr<FCookweightRow> Row)
{
	TArray<FAssetData> Assets = FCookweightRegistry(false).FindAssets(Row->Result->GetPackageName(Row->Index), false);
	if (Assets.Num() > 0)
	{
		GEditor->SyncBrowserToObjects(Assets);
	}
}
