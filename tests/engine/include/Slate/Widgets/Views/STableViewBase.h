#pragma once

#include "Widgets/SCompoundWidget.h"

class SHeaderRow;

namespace ESelectionMode
{
enum Type : int { None, Single, SingleToggle, Multi };
}

class STableViewBase : public SCompoundWidget
{
public:
	void RequestListRefresh() { bStandInStale = true; }
	TSharedPtr<SHeaderRow> GetHeaderRow() const { return StandInHeader; }

	virtual void StandInClickRow(int32 Row, bool bTwice) = 0;
	TSharedPtr<SHeaderRow> StandInHeader;
	bool bStandInStale = true;
};
