#pragma once // [P Houdini SHoudiniToolsPanel.cpp]

#include "Framework/SlateDelegates.h"
#include "Widgets/SCompoundWidget.h"

class SHeaderRow;

namespace ESelectionMode
{
enum Type : int { None, Single, SingleToggle, Multi }; // [P PC SPjcTabFilesExternal.cpp]
}

class STableViewBase : public SCompoundWidget // [P PC SPjcItemAssetCorrupted.h]
{
public:
	void RequestListRefresh() { bStandInStale = true; } // [P Cesium CesiumIonPanel.cpp]
	TSharedPtr<SHeaderRow> GetHeaderRow() const { return StandInHeader; } // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]

	virtual void StandInClickRow(int32 Row, bool bTwice) = 0;
	virtual void StandInSelectRows(const TArray<int32>& Rows) = 0;
	virtual TArray<int32> StandInSelectedRows() const = 0;
	FOnContextMenuOpening StandInOpenMenu;
	TSharedPtr<SHeaderRow> StandInHeader;
	bool bStandInStale = true;
};
