#pragma once

#include "Widgets/Views/SHeaderRow.h"
#include "Widgets/Views/STableViewBase.h"

class ITableRow
{
public:
	virtual ~ITableRow() = default;
	virtual TSharedRef<SWidget> AsWidget() = 0;
};

template <typename Item> class STableRow : public ITableRow, public SCompoundWidget
{
	SLATE_BEGIN_ARGS(STableRow) {}
		SLATE_ATTRIBUTE(FMargin, Padding)
		SLATE_DEFAULT_SLOT(FArguments, Content)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments, const TSharedRef<STableViewBase>&) { ChildSlot[Arguments._Content.Widget]; }
	TSharedRef<SWidget> AsWidget() override { return AsShared(); }
};

template <typename Item> class SMultiColumnTableRow : public STableRow<Item>
{
public:
	virtual TSharedRef<SWidget> GenerateWidgetForColumn(const FName& Column) = 0; // [P PakViewer SPakFileView.cpp]

protected:
	using FSuperRowType = SMultiColumnTableRow; // [P PakViewer SPakFileView.cpp]
	/** Builds the cells, so a row must store its item first. */
	void Construct(const typename STableRow<Item>::FArguments&, const TSharedRef<STableViewBase>& Table) // [P PakViewer SPakFileView.cpp]
	{
		this->StandInChildren.Empty();
		for (const FName& Column : Table->GetHeaderRow()->StandInColumnIds) { this->StandInChildren.Add(GenerateWidgetForColumn(Column)); }
	}
};
