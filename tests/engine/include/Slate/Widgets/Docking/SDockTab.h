#pragma once // [P PC Pjc.cpp]

#include "Framework/Docking/TabManager.h"
#include "Widgets/SCompoundWidget.h"

enum ETabRole : uint8 { MajorTab, PanelTab, NomadTab, DocumentTab }; // [P Plastic PlasticSourceControlChangesetsWindow.cpp]

class SDockTab : public SCompoundWidget // [P PC SPjcTabMain.h]
{
	SLATE_BEGIN_ARGS(SDockTab) {}
		SLATE_ARGUMENT(ETabRole, TabRole) // [P PC Pjc.cpp]
		SLATE_DEFAULT_SLOT(FArguments, Content) // [P PC SPjcTabMain.cpp]
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { ChildSlot[Arguments._Content.Widget]; } // [P PC Pjc.cpp]
	void SetContent(const TSharedRef<SWidget>& Content) { ChildSlot[Content]; } // [P PC Pjc.cpp]
	TSharedRef<SWidget> GetContent() { return StandInChildren[0]->StandInChildren[0]; } // [P PakViewer SMainWindow.cpp]
	bool RequestCloseTab(); // [D Runtime/Slate/Widgets/Docking/SDockTab/RequestCloseTab@5.0]
};
