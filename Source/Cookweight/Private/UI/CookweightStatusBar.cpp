// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/CookweightStatusBar.h"

#include "CoreMinimal.h"
#include "Styling/AppStyle.h"
#include "ToolMenus.h"
#include "UI/CookweightTabs.h"
#include "UI/CookweightWidgets.h"
#include "Watch/CookweightWeighing.h"
#include "Widgets/DeclarativeSyntaxSupport.h"
#include "Widgets/Input/SButton.h"
#include "Widgets/Text/STextBlock.h"

namespace CookweightStatusBar
{
void Register()
{
	const auto Click = []()
	{
		CookweightTabs::OpenMapCost(CookweightTabs::EMapPage::Assets);
		return FReply::Handled();
	};
	const TSharedRef<SWidget> Text =
		SNew(STextBlock)
			.Text_Lambda([]() { return FCookweightWeighing::Get().GetStatus().Text; })
			.ColorAndOpacity_Lambda([]() { return CookweightWidgets::GetColor(FCookweightWeighing::Get().GetStatus().State); });
	const TSharedRef<SWidget> Button = SNew(SButton)
										   .ButtonStyle(FAppStyle::Get(), "SimpleButton")
										   .VAlign(VAlign_Center)
										   .ToolTipText_Lambda([]() { return FCookweightWeighing::Get().GetStatus().Tip; })
										   .OnClicked_Lambda(Click)[Text];

	UToolMenu* Bar = UToolMenus::Get()->ExtendMenu(FName(TEXT("LevelEditor.StatusBar.ToolBar")));
	Bar->FindOrAddSection(FName(TEXT("Cookweight")))
		.AddEntry(FToolMenuEntry::InitWidget(FName(TEXT("CookweightStatus")), Button, FText::GetEmpty(), true, false));
}
}
