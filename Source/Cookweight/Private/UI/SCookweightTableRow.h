// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "Widgets/DeclarativeSyntaxSupport.h"
#include "Widgets/Views/SListView.h"
#include "Widgets/Views/STableRow.h"

class FCookweightResult;
class FCookweightTicks;

struct FCookweightRow
{
	TSharedPtr<FCookweightResult> Result;
	int32 Index = 0;
};

/** A column is known by its heading, so that a sort outlasts a result with other columns. */
namespace CookweightColumns
{
FName GetId(const FCookweightResult& Result, int32 Column);

/** INDEX_NONE for the check boxes, and for a column that the result lacks. */
int32 Find(const FCookweightResult& Result, const FName& ColumnId);
}

class SCookweightTableRow : public SMultiColumnTableRow<TSharedPtr<FCookweightRow>>
{
public:
	SLATE_BEGIN_ARGS(SCookweightTableRow) {}
	SLATE_ARGUMENT(TSharedPtr<FCookweightTicks>, Ticks)
	SLATE_ATTRIBUTE(FText, HighlightText)
	SLATE_END_ARGS()

	void Construct(const FArguments& InArgs, const TSharedRef<STableViewBase>& OwnerTable, const TSharedPtr<FCookweightRow>& InRow);
	virtual TSharedRef<SWidget> GenerateWidgetForColumn(const FName& ColumnId) override;

private:
	TSharedRef<SWidget> MakeTick();
	TSharedRef<SWidget> MakeCell(int32 Column) const;

	TSharedPtr<FCookweightRow> Row;
	TSharedPtr<FCookweightTicks> Ticks;
	TAttribute<FText> Highlight;
};
