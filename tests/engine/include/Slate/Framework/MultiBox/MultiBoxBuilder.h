#pragma once // [P Flow SAssetRevisionMenu.cpp]
#include "Framework/Commands/UIAction.h"
#include "Textures/SlateIcon.h"
#include "Widgets/SWidget.h"

class FUICommandList;

class FMenuBuilder // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
{
public:
	FMenuBuilder(bool /*bCloseAfterChoice*/, const TSharedPtr<const FUICommandList>& /*Commands*/) {} // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
	void AddMenuEntry(const TAttribute<FText>& Label, const TAttribute<FText>& ToolTip, const FSlateIcon& Icon, const FUIAction& Action); // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
	void AddSeparator() {} // [P PC SPjcTabMain.cpp]
	void BeginSection(FName /*Hook*/, const TAttribute<FText>& /*Heading*/ = {}) { check(!bInSection); bInSection = true; } // [P Plastic PlasticSourceControlMenu.cpp]
	void EndSection() { check(bInSection); bInSection = false; } // [P Plastic PlasticSourceControlMenu.cpp]
	TSharedRef<SWidget> MakeWidget() { return Menu; } // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]

private:
	TSharedRef<SWidget> Menu = MakeShared<SWidget>();
	bool bInSection = false;
};
