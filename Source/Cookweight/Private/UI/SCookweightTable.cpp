// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/SCookweightTable.h"

#include "Framework/MultiBox/MultiBoxBuilder.h"
#include "Library/CookweightResult.h"
#include "Library/CookweightText.h"
#include "UI/CookweightBrowser.h"
#include "UI/CookweightRowMenu.h"
#include "UI/CookweightTicks.h"
#include "Widgets/Input/SSearchBox.h"
#include "Widgets/SBoxPanel.h"

#define LOCTEXT_NAMESPACE "Cookweight"

void SCookweightTable::Construct(const FArguments& InArgs)
{
	OnSelected = InArgs._OnSelected;
	Header = SNew(SHeaderRow);
	List = SNew(SListView<TSharedPtr<FCookweightRow>>)
			   .ListItemsSource(&ShownRows)
			   .SelectionMode(ESelectionMode::Multi)
			   .HeaderRow(Header)
			   .OnGenerateRow(this, &SCookweightTable::MakeRow)
			   .OnContextMenuOpening(this, &SCookweightTable::MakeRowMenu)
			   .OnSelectionChanged(this, &SCookweightTable::HandleSelection)
			   .OnMouseButtonDoubleClick(this, &SCookweightTable::HandleDoubleClick);

	const TSharedRef<SVerticalBox> Layout = SNew(SVerticalBox);
	if (InArgs._HasSearch)
	{
		Layout->AddSlot().AutoHeight().Padding(FMargin(4.0f, 2.0f))[SNew(SSearchBox).OnTextChanged(this, &SCookweightTable::HandleSearch)];
	}
	Layout->AddSlot().FillHeight(1.0f)[List.ToSharedRef()];
	ChildSlot[Layout];
}

void SCookweightTable::Show(const TSharedPtr<FCookweightResult>& NewResult, const TSharedPtr<FCookweightTicks>& NewTicks)
{
	Result = NewResult;
	Ticks = NewTicks;
	Rows.Empty();
	for (int32 Index = 0; Result.IsValid() && Index < Result->GetNumRows(); ++Index)
	{
		Rows.Add(MakeShared<FCookweightRow>(FCookweightRow{Result, Index}));
	}
	UpdateColumns();
	UpdateRows();
	List->RebuildList();
}

void SCookweightTable::UpdateColumns()
{
	if (!Result.IsValid())
	{
		return;
	}
	const FName TickId(TEXT("Ticked"));
	const TArrayView<const cw_column> Columns = Result->GetColumns();
	TArray<FName> NewIds;
	for (int32 Column = 0; Column < Columns.Num(); ++Column)
	{
		NewIds.Add(CookweightColumns::GetId(*Result, Column));
	}
	if (Ticks.IsValid())
	{
		NewIds.Add(TickId);
	}
	// The same columns keep the widths that the user gave them.
	if (NewIds == ColumnIds)
	{
		return;
	}

	ColumnIds = NewIds;
	Header->ClearColumns();
	if (Ticks.IsValid())
	{
		Header->AddColumn(SHeaderRow::Column(TickId).DefaultLabel(FText::GetEmpty()).FixedWidth(28.0f));
	}
	for (int32 Column = 0; Column < Columns.Num(); ++Column)
	{
		const FName Id = ColumnIds[Column];
		Header->AddColumn(SHeaderRow::Column(Id)
							  .DefaultLabel(CookweightText::ToText(Columns[Column].label))
							  .FillWidth(Columns[Column].width)
							  .SortMode(this, &SCookweightTable::GetSortMode, Id)
							  .OnSort(this, &SCookweightTable::HandleSort));
	}
}

void SCookweightTable::UpdateRows()
{
	ShownRows.Empty();
	if (Result.IsValid())
	{
		const int32 Column = CookweightColumns::Find(*Result, SortColumn);
		const bool bDescending = Column != INDEX_NONE && SortDirection == EColumnSortMode::Descending;
		for (const uint32 Index : Result->FindRows(Column, bDescending, Search.ToString(), bShowsLeftAlone))
		{
			ShownRows.Add(Rows[static_cast<int32>(Index)]);
		}
	}
	List->RequestListRefresh();
	RestoreSelection();
}

void SCookweightTable::RestoreSelection()
{
	List->ClearSelection();
	if (SelectedPackages.IsEmpty())
	{
		return;
	}
	for (const TSharedPtr<FCookweightRow>& Row : ShownRows)
	{
		if (SelectedPackages.Contains(Result->GetPackageName(Row->Index)))
		{
			List->SetItemSelection(Row, true, ESelectInfo::Direct);
		}
	}
}

void SCookweightTable::Select(const FString& PackageName)
{
	SelectedPackages.Empty();
	SelectedPackages.Add(PackageName);
	RestoreSelection();
	for (const TSharedPtr<FCookweightRow>& Row : List->GetSelectedItems())
	{
		List->RequestScrollIntoView(Row);
	}
}

FString SCookweightTable::GetFirstPackage() const
{
	return ShownRows.IsEmpty() ? FString() : Result->GetPackageName(ShownRows[0]->Index);
}

void SCookweightTable::ShowLeftAlone(bool bShows)
{
	bShowsLeftAlone = bShows;
	UpdateRows();
}

void SCookweightTable::TickShown(bool bIsTicked)
{
	TickRows(ShownRows, bIsTicked);
}

void SCookweightTable::TickSelected(bool bIsTicked)
{
	TickRows(List->GetSelectedItems(), bIsTicked);
}

void SCookweightTable::TickRows(const FRows& Chosen, bool bIsTicked)
{
	TArray<int32> Indices;
	for (const TSharedPtr<FCookweightRow>& Row : Chosen)
	{
		Indices.Add(Row->Index);
	}
	if (Ticks.IsValid())
	{
		Ticks->Set(Indices, bIsTicked);
	}
}

TSharedRef<ITableRow> SCookweightTable::MakeRow(TSharedPtr<FCookweightRow> Row, const TSharedRef<STableViewBase>& OwnerTable)
{
	return SNew(SCookweightTableRow, OwnerTable, Row).Ticks(Ticks).HighlightText(this, &SCookweightTable::GetSearch);
}

TSharedPtr<SWidget> SCookweightTable::MakeRowMenu()
{
	const FRows Selected = List->GetSelectedItems();
	TArray<FString> Assets;
	for (const TSharedPtr<FCookweightRow>& Row : Selected)
	{
		if (Row->Result->GetFacts(Row->Index).is_asset)
		{
			Assets.Add(Row->Result->GetPackageName(Row->Index));
		}
	}
	if (Selected.IsEmpty() || (Assets.IsEmpty() && !Ticks.IsValid()))
	{
		return nullptr;
	}

	const FExecuteAction TickAction = FExecuteAction::CreateSP(this, &SCookweightTable::TickSelected, true);
	const FExecuteAction UntickAction = FExecuteAction::CreateSP(this, &SCookweightTable::TickSelected, false);
	FMenuBuilder Menu(/*bShouldCloseWindowAfterMenuSelection*/ true, nullptr);
	if (Ticks.IsValid())
	{
		Menu.AddMenuEntry(LOCTEXT("TickRows", "Tick"), FText::GetEmpty(), FSlateIcon(), FUIAction(TickAction));
		Menu.AddMenuEntry(LOCTEXT("UntickRows", "Untick"), FText::GetEmpty(), FSlateIcon(), FUIAction(UntickAction));
	}
	if (!Assets.IsEmpty())
	{
		CookweightRowMenu::Fill(Menu, Assets, /*OnExcluded*/ UntickAction);
	}
	return Menu.MakeWidget();
}

EColumnSortMode::Type SCookweightTable::GetSortMode(FName ColumnId) const
{
	return ColumnId == SortColumn ? SortDirection : EColumnSortMode::None;
}

void SCookweightTable::HandleSearch(const FText& Text)
{
	Search = Text;
	UpdateRows();
}

void SCookweightTable::HandleSort(EColumnSortPriority::Type /*Priority*/, const FName& ColumnId, EColumnSortMode::Type Mode)
{
	SortColumn = ColumnId;
	SortDirection = Mode;
	UpdateRows();
}

void SCookweightTable::HandleSelection(TSharedPtr<FCookweightRow> Row, ESelectInfo::Type SelectInfo)
{
	if (SelectInfo == ESelectInfo::Direct)
	{
		return;
	}
	SelectedPackages.Empty();
	for (const TSharedPtr<FCookweightRow>& Selected : List->GetSelectedItems())
	{
		SelectedPackages.Add(Selected->Result->GetPackageName(Selected->Index));
	}
	if (Row.IsValid())
	{
		OnSelected.ExecuteIfBound(Row->Result->GetPackageName(Row->Index));
	}
}

void SCookweightTable::HandleDoubleClick(TSharedPtr<FCookweightRow> Row)
{
	if (Row->Result->GetFacts(Row->Index).is_asset)
	{
		CookweightBrowser::Browse({Row->Result->GetPackageName(Row->Index)});
	}
}

#undef LOCTEXT_NAMESPACE
