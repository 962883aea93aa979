#pragma once // [P Cesium CesiumFeaturesMetadataViewer.cpp]

#include "InputCoreTypes.h"
#include "Widgets/Views/STableRow.h"

/** Makes its rows on the tick after a refresh, and keeps the row of an item that it has seen until RebuildList. */
template <typename Item> class SListView : public STableViewBase // [P PC SPjcTabAssetsCorrupted.h]
{
	static_assert(requires(Item Each) { Each.StandInShare; }, "A list's items must be shared pointers");

public:
	using FOnGenerateRow = TDelegate<TSharedRef<ITableRow>(Item, const TSharedRef<STableViewBase>&)>; // [U]
	using FOnSelectionChanged = TDelegate<void(Item, ESelectInfo::Type)>; // [U]
	using FOnMouseButtonDoubleClick = TDelegate<void(Item)>; // [U]

	SLATE_BEGIN_ARGS(SListView) : _SelectionMode(ESelectionMode::Multi) {}
		SLATE_ARGUMENT(const TArray<Item>*, ListItemsSource) // [P PC SPjcTabAssetsCorrupted.cpp]
		SLATE_ARGUMENT(TSharedPtr<SHeaderRow>, HeaderRow) // [P PC SPjcTabAssetsCorrupted.cpp]
		SLATE_ATTRIBUTE(ESelectionMode::Type, SelectionMode) // [P PC SPjcTabAssetsCorrupted.cpp]
		SLATE_EVENT(FOnGenerateRow, OnGenerateRow) // [P PC SPjcTabAssetsCorrupted.cpp]
		SLATE_EVENT(FOnSelectionChanged, OnSelectionChanged) // [P Cesium CesiumIonPanel.cpp]
		SLATE_EVENT(FOnMouseButtonDoubleClick, OnMouseButtonDoubleClick) // [P PC SPjcTabAssetsIndirect.cpp]
		SLATE_EVENT(FOnContextMenuOpening, OnContextMenuOpening) // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { Setup = Arguments; StandInHeader = Arguments._HeaderRow; StandInOpenMenu = Arguments._OnContextMenuOpening; StandInKind = TEXT("List"); } // [P Cesium CesiumFeaturesMetadataViewer.cpp]

	void RebuildList() { Shown.Empty(); RequestListRefresh(); } // [P PC SPjcTabAssetsCorrupted.cpp]
	void SetSelection(Item Chosen, ESelectInfo::Type Cause = ESelectInfo::Direct) { Selected = {Chosen}; Setup._OnSelectionChanged.ExecuteIfBound(Chosen, Cause); } // [P Flow SFlowDiff.cpp]
	TArray<Item> GetSelectedItems() const { return Selected; } // [P PC SPjcTabAssetsCorrupted.cpp]
	int32 GetNumItemsSelected() const { return Selected.Num(); } // [P Houdini SHoudiniToolsPanel.cpp]
	void ClearSelection() { if (!Selected.IsEmpty()) { Selected.Empty(); Signal(ESelectInfo::Direct); } } // [P PC SPjcTabAssetsCorrupted.cpp]
	void RequestScrollIntoView(Item) { RequestListRefresh(); } // [P PakViewer SPakFileView.cpp]

	/** Leaves the other items as they are, whatever the selection mode. */
	void SetItemSelection(const Item& Chosen, bool bSelected, ESelectInfo::Type Cause = ESelectInfo::Direct) // [P PC SPjcTabAssetsUnused.cpp]
	{
		if (bSelected) { Selected.AddUnique(Chosen); } else { Selected.Remove(Chosen); }
		Signal(Cause);
	}

	void Tick(const FGeometry&, const double, const float) override // [U]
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
		if (Selected.RemoveAll([this](const Item& Each) { return !Shown.Contains(Each); }) > 0) { Signal(ESelectInfo::Direct); }
	}
	void StandInClickRow(int32 Row, bool bTwice) override
	{
		const Item Chosen = Shown[Row];
		SetSelection(Chosen, ESelectInfo::OnMouseClick);
		if (bTwice) { Setup._OnMouseButtonDoubleClick.ExecuteIfBound(Chosen); }
	}

	void StandInSelectRows(const TArray<int32>& Rows) override
	{
		check(Rows.Num() < 2 || Setup._SelectionMode.Get() == ESelectionMode::Multi);
		ClearSelection();
		for (const int32 Row : Rows) { SetItemSelection(Shown[Row], true, ESelectInfo::OnMouseClick); }
	}

	TArray<int32> StandInSelectedRows() const override
	{
		TArray<int32> Rows;
		for (int32 Row = 0; Row < Shown.Num(); ++Row) { if (Selected.Contains(Shown[Row])) { Rows.Add(Row); } }
		return Rows;
	}

private:
	/** Reports the first selected item, which need not be the one that was clicked, or a null one. */
	void Signal(ESelectInfo::Type Cause) { Setup._OnSelectionChanged.ExecuteIfBound(Selected.IsEmpty() ? nullptr : Selected[0], Cause); }

	FArguments Setup;
	TArray<Item> Shown;
	TArray<Item> Selected;
};
