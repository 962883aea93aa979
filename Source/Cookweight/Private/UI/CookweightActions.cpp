// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/CookweightActions.h"

#include "CookweightLog.h"
#include "Editor.h"
#include "Library/CookweightRequest.h"
#include "Library/CookweightResult.h"
#include "Misc/MessageDialog.h"
#include "UI/CookweightDialog.h"
#include "UI/CookweightOptions.h"
#include "UI/SCookweightTable.h"

#define LOCTEXT_NAMESPACE "Cookweight"

namespace CookweightActions
{
/** Whether the user went ahead. The rows that they unticked are added to the request. */
static bool Confirm(const FText& Title, const TSharedRef<FCookweightResult>& Preview, FCookweightRequest& Request)
{
	const TSharedRef<SCookweightTable> Table = SNew(SCookweightTable).HasCheckBoxes(true);
	Table->Show(Preview);

	FCookweightDialog Dialog(Title, FText::FromString(Preview->GetSummary()), FVector2D(1100.0, 600.0));
	Dialog.AddButton(LOCTEXT("TickAll", "Tick All"), [Table]() { Table->TickAll(true); });
	Dialog.AddButton(LOCTEXT("UntickAll", "Untick All"), [Table]() { Table->TickAll(false); });
	if (!Dialog.Ask(Table, LOCTEXT("Apply", "Apply")))
	{
		return false;
	}
	Request.AddEach(TEXT("Skip"), Table->GetUntickedPackages());
	return true;
}

void Run(const TCHAR* Action, const FText& Title, const TArray<FString>& Paths, UClass* SettingsClass)
{
	if (GEditor->PlayWorld != nullptr)
	{
		FMessageDialog::Open(
			EAppMsgType::Ok, LOCTEXT("Playing", "Assets cannot be changed while the game is playing. Stop it, then try again."));
		return;
	}

	FCookweightRequest Request(Action);
	if (SettingsClass != nullptr && !CookweightOptions::Ask(Title, *SettingsClass, Request.AddEach(TEXT("Path"), Paths)))
	{
		return;
	}

	TSharedRef<FCookweightResult> Result = Request.Run();
	if (Result->CanApply())
	{
		if (!Confirm(Title, Result, Request))
		{
			return;
		}
		Result = Request.Follow(Result).Add(TEXT("Apply"), TEXT("True")).Run();
	}
	CookweightLog::ToMessageLog(Title, *Result);
}
}

#undef LOCTEXT_NAMESPACE
