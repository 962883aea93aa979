// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "UI/SCookweightTableRow.h"
#include "Widgets/DeclarativeSyntaxSupport.h"
#include "Widgets/SCompoundWidget.h"
#include "Widgets/Views/SHeaderRow.h"
#include "Widgets/Views/SListView.h"

DECLARE_DELEGATE_OneParam(FOnCookweightPackageSelected, const FString&);

/** Shows any result's table, with search, sorting and a menu on its rows. */
class SCookweightTable : public SCompoundWidget
{
public:
	SLATE_BEGIN_ARGS(SCookweightTable)
		: _HasSearch(true)
	{
	}
	SLATE_ARGUMENT(bool, HasSearch)
	/** Only for what the user selects. */
	SLATE_EVENT(FOnCookweightPackageSelected, OnSelected)
	SLATE_END_ARGS()

	void Construct(const FArguments& InArgs);

	/** Null empties the table, and ticks give it check boxes. The search, the sort and the selected packages stay. */
	void Show(const TSharedPtr<FCookweightResult>& NewResult, const TSharedPtr<FCookweightTicks>& NewTicks = nullptr);

	/** Selects a package's row, now or when it is next shown. */
	void Select(const FString& PackageName);

	/** Of the top row. Empty if there is none. */
	FString GetFirstPackage() const;

	bool ShowsLeftAlone() const { return bShowsLeftAlone; }
	void ShowLeftAlone(bool bShows);

	/** Rows that the search hides keep their ticks. */
	void TickShown(bool bIsTicked);

private:
	using FRows = TArray<TSharedPtr<FCookweightRow>>;

	void UpdateColumns();
	void UpdateRows();
	void RestoreSelection();
	void TickSelected(bool bIsTicked);
	void TickRows(const FRows& Chosen, bool bIsTicked);

	TSharedRef<ITableRow> MakeRow(TSharedPtr<FCookweightRow> Row, const TSharedRef<STableViewBase>& OwnerTable);
	TSharedPtr<SWidget> MakeRowMenu();
	FText GetSearch() const { return Search; }
	EColumnSortMode::Type GetSortMode(FName ColumnId) const;
	void HandleSearch(const FText& Text);
	void HandleSort(EColumnSortPriority::Type Priority, const FName& ColumnId, EColumnSortMode::Type Mode);
	void HandleSelection(TSharedPtr<FCookweightRow> Row, ESelectInfo::Type SelectInfo);
	void HandleDoubleClick(TSharedPtr<FCookweightRow> Row);

	FOnCookweightPackageSelected OnSelected;

	TSharedPtr<FCookweightResult> Result;
	TSharedPtr<FCookweightTicks> Ticks;
	FRows Rows;
	FRows ShownRows;

	TArray<FName> ColumnIds;
	FName SortColumn;
	EColumnSortMode::Type SortDirection = EColumnSortMode::None;
	FText Search;
	bool bShowsLeftAlone = false;
	TSet<FString> SelectedPackages;

	TSharedPtr<SHeaderRow> Header;
	TSharedPtr<SListView<TSharedPtr<FCookweightRow>>> List;
};
