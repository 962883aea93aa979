#pragma once

#include "InputCoreTypes.h"
#include "Widgets/Views/STableRow.h"

/** Makes its rows on the tick after a refresh, and keeps the row of an item that it has seen until RebuildList. */
template <typename Item> class SListView : public STableViewBase
{
	static_assert(requires(Item Each) { Each.StandInShare; }, "A list's items must be shared pointers");

public:
	using FOnGenerateRow = TDelegate<TSharedRef<ITableRow>(Item, const TSharedRef<STableViewBase>&)>;
	using FOnSelectionChanged = TDelegate<void(Item, ESelectInfo::Type)>;
	using FOnMouseButtonDoubleClick = TDelegate<void(Item)>;

	SLATE_BEGIN_ARGS(SListView) {}
		SLATE_ARGUMENT(const TArray<Item>*, ListItemsSource)
		SLATE_ARGUMENT(TSharedPtr<SHeaderRow>, HeaderRow)
		SLATE_ATTRIBUTE(ESelectionMode::Type, SelectionMode)
		SLATE_EVENT(FOnGenerateRow, OnGenerateRow)
		SLATE_EVENT(FOnSelectionChanged, OnSelectionChanged)
		SLATE_EVENT(FOnMouseButtonDoubleClick, OnMouseButtonDoubleClick)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { Setup = Arguments; StandInHeader = Arguments._HeaderRow; StandInKind = TEXT("List"); }

	void RebuildList() { Shown.Empty(); RequestListRefresh(); }
	void SetSelection(Item Chosen, ESelectInfo::Type Cause = ESelectInfo::Direct) { Selected = {Chosen}; Setup._OnSelectionChanged.ExecuteIfBound(Chosen, Cause); }
	TArray<Item> GetSelectedItems() const { return Selected; }

	void Tick(const FGeometry&, const double, const float) override
	{
		if (!bStandInStale) { return; }
		bStandInStale = false;
		TArray<TSharedRef<SWidget>> Rows;
		for (const Item& Each : *Setup._ListItemsSource)
		{
			const int32 Old = Shown.Find(Each);
			Rows.Add(Old != INDEX_NONE ? StandInChildren[Old] : Setup._OnGenerateRow.Execute(Each, SharedThis(this))->AsWidget());
		}
		StandInChildren = Rows;
		Shown = *Setup._ListItemsSource;
		// The engine reports a selection that left the list as a null item.
		if (Selected.RemoveAll([this](const Item& Each) { return !Shown.Contains(Each); }) > 0) { Setup._OnSelectionChanged.ExecuteIfBound(nullptr, ESelectInfo::Direct); }
	}
	void StandInClickRow(int32 Row, bool bTwice) override
	{
		const Item Chosen = Shown[Row];
		SetSelection(Chosen, ESelectInfo::OnMouseClick);
		if (bTwice) { Setup._OnMouseButtonDoubleClick.ExecuteIfBound(Chosen); }
	}

private:
	FArguments Setup;
	TArray<Item> Shown;
	TArray<Item> Selected;
};
