// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "cookweight_ffi.h"
#include "CoreMinimal.h"
#include "Styling/SlateColor.h"

class SHorizontalBox;
class SWidget;

/** The small parts that the tabs and dialogs share. */
namespace CookweightWidgets
{
/** Without CanClick, the button is always enabled. */
TSharedRef<SWidget> MakeButton(
	const FText& Label, const FText& Tip, const TFunction<void()>& OnClicked, const TFunction<bool()>& CanClick = TFunction<bool()>());

TSharedRef<SWidget> MakeCheckBox(const FText& Label, const FText& Tip, const TFunction<bool()>& IsOn, const TFunction<void(bool)>& Set);

void AddToBar(SHorizontalBox& Bar, const TSharedRef<SWidget>& Widget);

/** Takes the width that the other parts of the bar leave. */
void AddTextToBar(SHorizontalBox& Bar, const TFunction<FText()>& GetText);

FSlateColor GetColor(cw_state State);
}
