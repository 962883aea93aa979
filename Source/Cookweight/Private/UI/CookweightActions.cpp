// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/CookweightActions.h"

#include "CookweightLog.h"
#include "Library/CookweightRequest.h"
#include "Library/CookweightResult.h"
#include "UI/CookweightDialog.h"
#include "UI/CookweightOptions.h"
#include "UI/CookweightReview.h"
#include "UI/CookweightTabs.h"

namespace CookweightActions
{
TSharedPtr<FCookweightReview> Preview(const FText& Title, const FCookweightRequest& Request, bool bIsNewPlan)
{
	if (FCookweightDialog::RefuseWhilePlaying())
	{
		return nullptr;
	}
	const TSharedRef<FCookweightResult> Measured = Request.Run();
	if (Measured->HasFailed() || Measured->GetExitCode() == CW_STATUS_CANCELLED)
	{
		CookweightLog::ToMessageLog(Title, *Measured);
		return nullptr;
	}
	const TSharedRef<FCookweightResult> Table = FCookweightRequest(TEXT("Review")).Follow(Measured).RunQuietly();
	if (!Table->CanApply() && Table->GetNumRows() == 0)
	{
		CookweightLog::ToMessageLog(Title, Measured->CanApply() ? *Table : *Measured);
		return nullptr;
	}

	const TSharedRef<FCookweightReview> Review = MakeShared<FCookweightReview>(Title, Request, Measured, Table);
	Review->bIsNewPlan = bIsNewPlan;
	FCookweightReview::SetCurrent(Review);
	CookweightTabs::OpenReview();
	return Review;
}

void AskAndPreview(const TCHAR* Action, const FText& Title, const TArray<FString>& Paths, UClass* SettingsClass)
{
	FCookweightRequest Request(Action);
	Request.AddEach(TEXT("Path"), Paths);
	if (FCookweightDialog::RefuseWhilePlaying() || !FCookweightOptions(*SettingsClass, Paths).Ask(Title, Request))
	{
		return;
	}
	if (const TSharedPtr<FCookweightReview> Review = Preview(Title, Request, /*bIsNewPlan*/ true))
	{
		Review->ChangeOptions = [Action, Title, Paths, SettingsClass]() { AskAndPreview(Action, Title, Paths, SettingsClass); };
	}
}

void PreviewPlan(const FText& Title)
{
	const FString File = FCookweightDialog::AskForFile(Title, TEXT("JSON (*.json)|*.json"));
	if (!File.IsEmpty())
	{
		Preview(Title, FCookweightRequest(TEXT("ApplyPlan")).Add(TEXT("Plan"), File), /*bIsNewPlan*/ false);
	}
}
}
