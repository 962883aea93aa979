// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "Widgets/DeclarativeSyntaxSupport.h"
#include "Widgets/SCompoundWidget.h"
#include "Widgets/Views/SHeaderRow.h"
#include "Widgets/Views/SListView.h"

class FCookweightResult;

struct FCookweightRow
{
	TSharedPtr<FCookweightResult> Result;
	int32 Index = 0;
	bool bIsTicked = true;
};

DECLARE_DELEGATE_OneParam(FOnCookweightPackageSelected, const FString&);

/** Shows any result's table. A header sorts it, and a double-click browses to a row's asset. */
class SCookweightTable : public SCompoundWidget
{
public:
	SLATE_BEGIN_ARGS(SCookweightTable)
		: _HasCheckBoxes(false)
	{
	}
	SLATE_ARGUMENT(bool, HasCheckBoxes)
	SLATE_EVENT(FOnCookweightPackageSelected, OnSelected)
	SLATE_END_ARGS()

	void Construct(const FArguments& InArgs);

	/** Null empties the table. */
	void Show(const TSharedPtr<FCookweightResult>& NewResult);

	/** Selects the first row that is about one of these packages. */
	void Select(const TArray<FString>& PackageNames);

	void TickAll(bool bIsTicked);
	TArray<FString> GetUntickedPackages() const;

private:
	void AddColumns();
	void SortRows();

	TSharedRef<ITableRow> MakeRow(TSharedPtr<FCookweightRow> Row, const TSharedRef<STableViewBase>& OwnerTable);
	EColumnSortMode::Type GetSortMode(int32 Column) const;
	void HandleSort(EColumnSortPriority::Type Priority, const FName& ColumnId, EColumnSortMode::Type Mode);
	void HandleSelection(TSharedPtr<FCookweightRow> Row, ESelectInfo::Type SelectInfo);
	void HandleDoubleClick(TSharedPtr<FCookweightRow> Row);

	bool bHasCheckBoxes = false;
	FOnCookweightPackageSelected OnSelected;

	TSharedPtr<FCookweightResult> Result;
	TArray<TSharedPtr<FCookweightRow>> Rows;
	TArray<TSharedPtr<FCookweightRow>> SortedRows;
	int32 SortColumn = INDEX_NONE;
	EColumnSortMode::Type SortDirection = EColumnSortMode::None;

	TSharedPtr<SHeaderRow> Header;
	TSharedPtr<SListView<TSharedPtr<FCookweightRow>>> List;
};
