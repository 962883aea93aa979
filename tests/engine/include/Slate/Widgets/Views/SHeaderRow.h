#pragma once

#include "Widgets/SCompoundWidget.h"

namespace EColumnSortPriority
{
enum Type { Primary, Secondary };
}
namespace EColumnSortMode
{
enum Type { None, Ascending, Descending };
}

using FOnSortModeChanged = TDelegate<void(EColumnSortPriority::Type, const FName&, EColumnSortMode::Type)>;

class SHeaderRow : public SCompoundWidget
{
public:
	struct FColumn
	{
		SLATE_BEGIN_ARGS(FColumn) {}
			SLATE_ARGUMENT(FName, ColumnId)
			SLATE_ATTRIBUTE(FText, DefaultLabel)
			SLATE_ATTRIBUTE(FText, DefaultTooltip)
			SLATE_ATTRIBUTE(float, FillWidth)
			SLATE_ARGUMENT(TOptional<float>, FixedWidth)
			SLATE_ARGUMENT(EHorizontalAlignment, HAlignCell)
			SLATE_ARGUMENT(EVerticalAlignment, VAlignCell)
			SLATE_ATTRIBUTE(EColumnSortMode::Type, SortMode)
			SLATE_EVENT(FOnSortModeChanged, OnSort)
		SLATE_END_ARGS()
	};
	static FColumn::FArguments Column(const FName& Id) { return FColumn::FArguments().ColumnId(Id); }

	SLATE_BEGIN_ARGS(SHeaderRow) {}
		FArguments& operator+(const FColumn::FArguments& Added) { StandInColumns.Add(Added); return *this; }
		TArray<FColumn::FArguments> StandInColumns;
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { for (const FColumn::FArguments& Each : Arguments.StandInColumns) { AddColumn(Each); } }
	void AddColumn(const FColumn::FArguments& Added);
	void ClearColumns() { StandInColumnIds.Empty(); StandInChildren.Empty(); }

	TArray<FName> StandInColumnIds;
};
