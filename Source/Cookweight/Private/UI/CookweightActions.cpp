// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/CookweightActions.h"

#include "CookweightLog.h"
#include "Editor.h"
#include "Library/CookweightRequest.h"
#include "Library/CookweightResult.h"
#include "Misc/MessageDialog.h"
#include "UI/CookweightDialog.h"
#include "UI/CookweightOptions.h"
#include "UI/SCookweightMapCost.h"
#include "UI/SCookweightTable.h"

#define LOCTEXT_NAMESPACE "Cookweight"

namespace CookweightActions
{
/** Writes the ticked rows to a file that the user chooses. */
static void SavePreview(const FText& Title, FCookweightRequest Request, const TCHAR* Option, const FString& FileName, const FString& Types)
{
	const FString File = FCookweightDialog::AskWhereToSave(Title, FileName, Types);
	if (File.IsEmpty())
	{
		return;
	}
	const TSharedRef<FCookweightResult> Saved = Request.Add(Option, File).Run();
	if (Saved->HasFailed())
	{
		FMessageDialog::Open(EAppMsgType::Ok, FText::FromString(Saved->GetSummary()));
	}
}

/** Whether the user went ahead. The rows that they unticked are added to the request. */
static bool Confirm(const FText& Title, const TSharedRef<FCookweightResult>& Preview, bool bIsNewPlan, FCookweightRequest& Request)
{
	const TSharedRef<SCookweightTable> Table = SNew(SCookweightTable).HasCheckBoxes(true);
	Table->Show(Preview);

	FCookweightDialog Dialog(Title, FText::FromString(Preview->GetSummary()), FVector2D(1100.0, 600.0));
	Dialog.AddButton(LOCTEXT("TickAll", "Tick All"), [Table]() { Table->TickAll(true); });
	Dialog.AddButton(LOCTEXT("UntickAll", "Untick All"), [Table]() { Table->TickAll(false); });
	const auto Ticked = [&Request, &Table]() -> FCookweightRequest
	{ return FCookweightRequest(Request).AddEach(TEXT("Skip"), Table->GetUntickedPackages()); };
	if (bIsNewPlan)
	{
		Dialog.AddButton(LOCTEXT("SavePlan", "Save Plan..."),
			[&]() { SavePreview(Title, Ticked(), TEXT("Plan"), TEXT("Plan.json"), TEXT("JSON (*.json)|*.json")); });
		Dialog.AddButton(LOCTEXT("Export", "Export..."),
			[&]() { SavePreview(Title, Ticked(), TEXT("Export"), TEXT("Changes.csv"), TEXT("CSV (*.csv)|*.csv")); });
	}
	if (!Dialog.Ask(Table, LOCTEXT("Apply", "Apply")))
	{
		return false;
	}
	Request = Ticked();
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
		if (Confirm(Title, Result, SettingsClass != nullptr, Request.Follow(Result)))
		{
			Result = Request.Add(TEXT("Apply"), TEXT("True")).Run();
			SCookweightMapCost::RefreshIfOpen();
		}
		else if (Result->GetExitCode() == CW_STATUS_OK)
		{
			return;
		}
	}
	CookweightLog::ToMessageLog(Title, *Result);
}
}

#undef LOCTEXT_NAMESPACE
