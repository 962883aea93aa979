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

	SLATE_BEGIN_ARGS(SListView) {}
		SLATE_ARGUMENT(const TArray<Item>*, ListItemsSource) // [P PC SPjcTabAssetsCorrupted.cpp]
		SLATE_ARGUMENT(TSharedPtr<SHeaderRow>, HeaderRow) // [P PC SPjcTabAssetsCorrupted.cpp]
		SLATE_ATTRIBUTE(ESelectionMode::Type, SelectionMode) // [P PC SPjcTabAssetsCorrupted.cpp]
		SLATE_EVENT(FOnGenerateRow, OnGenerateRow) // [P PC SPjcTabAssetsCorrupted.cpp]
		SLATE_EVENT(FOnSelectionChanged, OnSelectionChanged) // [P Cesium CesiumIonPanel.cpp]
		SLATE_EVENT(FOnMouseButtonDoubleClick, OnMouseButtonDoubleClick) // [P PC SPjcTabAssetsIndirect.cpp]
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { Setup = Arguments; StandInHeader = Arguments._HeaderRow; StandInKind = TEXT("List"); } // [P Cesium CesiumFeaturesMetadataViewer.cpp]

	void RebuildList() { Shown.Empty(); RequestListRefresh(); } // [P PC SPjcTabAssetsCorrupted.cpp]
	void SetSelection(Item Chosen, ESelectInfo::Type Cause = ESelectInfo::Direct) { Selected = {Chosen}; Setup._OnSelectionChanged.ExecuteIfBound(Chosen, Cause); } // [P Flow SFlowDiff.cpp]
	TArray<Item> GetSelectedItems() const { return Selected; } // [P PC SPjcTabAssetsCorrupted.cpp]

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
