#pragma once // [P Cesium IonQuickAddPanel.h]

#include "Widgets/Views/SHeaderRow.h"
#include "Widgets/Views/STableViewBase.h"

class ITableRow // [P PC SPjcTabAssetsCorrupted.h]
{
public:
	virtual ~ITableRow() = default; // [U]
	virtual TSharedRef<SWidget> AsWidget() = 0; // [P Voxel SVoxelGraphActionMenu.cpp]
};

template <typename Item> class STableRow : public ITableRow, public SCompoundWidget // [P Cesium CesiumFeaturesMetadataViewer.cpp]
{
	SLATE_BEGIN_ARGS(STableRow) {}
		SLATE_ATTRIBUTE(FMargin, Padding) // [P PakViewer SAssetSummaryView.cpp]
		SLATE_DEFAULT_SLOT(FArguments, Content) // [P Cesium CesiumFeaturesMetadataViewer.cpp]
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments, const TSharedRef<STableViewBase>&) { ChildSlot[Arguments._Content.Widget]; } // [P Cesium CesiumFeaturesMetadataViewer.cpp]
	TSharedRef<SWidget> AsWidget() override { return AsShared(); } // [U]
};

template <typename Item> class SMultiColumnTableRow : public STableRow<Item> // [P PC SPjcItemAssetCorrupted.h]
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
