#pragma once // [P Cesium CesiumIonPanel.h]

#include "Widgets/SCompoundWidget.h"

namespace EColumnSortPriority
{
enum Type { Primary, Secondary }; // [P PC SPjcTabAssetsCorrupted.h]
}
namespace EColumnSortMode
{
enum Type { None, Ascending, Descending }; // [P PakViewer SAssetSummaryView.cpp]
}

using FOnSortModeChanged = TDelegate<void(EColumnSortPriority::Type, const FName&, EColumnSortMode::Type)>; // [P Cesium CesiumIonPanel.cpp]

class SHeaderRow : public SCompoundWidget // [P PC SPjcTabAssetsCorrupted.h]
{
public:
	struct FColumn // [P PakViewer SAssetSummaryView.cpp]
	{
		SLATE_BEGIN_ARGS(FColumn) {}
			SLATE_ARGUMENT(FName, ColumnId) // [P PakViewer SPakFileView.cpp]
			SLATE_ATTRIBUTE(FText, DefaultLabel) // [P Cesium CesiumIonPanel.cpp]
			SLATE_ATTRIBUTE(FText, DefaultTooltip) // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
			SLATE_ATTRIBUTE(float, FillWidth) // [P PC SPjcTabAssetsCorrupted.cpp]
			SLATE_ARGUMENT(TOptional<float>, FixedWidth) // [P Voxel VoxelShaderHooksSettingsCustomization.cpp]
			SLATE_ARGUMENT(EHorizontalAlignment, HAlignHeader) // [P PC SPjcTabFilesExternal.cpp]
			SLATE_ARGUMENT(EHorizontalAlignment, HAlignCell) // [P PC SPjcTabAssetsCorrupted.cpp]
			SLATE_ARGUMENT(EVerticalAlignment, VAlignCell) // [P PC SPjcTabAssetsCorrupted.cpp]
			SLATE_ATTRIBUTE(EColumnSortMode::Type, SortMode) // [P Cesium CesiumIonPanel.cpp]
			SLATE_EVENT(FOnSortModeChanged, OnSort) // [P PC SPjcTabAssetsCorrupted.cpp]
		SLATE_END_ARGS()
	};
	static FColumn::FArguments Column(const FName& Id) { return FColumn::FArguments().ColumnId(Id); } // [P PC SPjcTabAssetsCorrupted.cpp]

	SLATE_BEGIN_ARGS(SHeaderRow) {}
		FArguments& operator+(const FColumn::FArguments& Added) { StandInColumns.Add(Added); return *this; } // [P PC SPjcTabAssetsCorrupted.cpp]
		TArray<FColumn::FArguments> StandInColumns;
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { for (const FColumn::FArguments& Each : Arguments.StandInColumns) { AddColumn(Each); } } // [P PC SPjcTabAssetsCorrupted.cpp]
	void AddColumn(const FColumn::FArguments& Added); // [P PakViewer SAssetSummaryView.cpp]
	void ClearColumns() { StandInColumnIds.Empty(); StandInChildren.Empty(); } // [D Runtime/Slate/Widgets/Views/SHeaderRow@5.0]

	TArray<FName> StandInColumnIds;
};
