#pragma once

#include "Framework/Docking/TabManager.h"
#include "Widgets/SCompoundWidget.h"

enum ETabRole : uint8 { MajorTab, PanelTab, NomadTab, DocumentTab };

class SDockTab : public SCompoundWidget
{
	SLATE_BEGIN_ARGS(SDockTab) {}
		SLATE_ARGUMENT(ETabRole, TabRole)
		SLATE_DEFAULT_SLOT(FArguments, Content)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { ChildSlot[Arguments._Content.Widget]; }
};
