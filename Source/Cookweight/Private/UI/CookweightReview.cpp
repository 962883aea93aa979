// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/CookweightReview.h"

#include "CookweightLog.h"
#include "Library/CookweightResult.h"
#include "UI/CookweightTicks.h"
#include "Watch/CookweightWeighing.h"

static TSharedPtr<FCookweightReview> GCookweightReview;

TSharedPtr<FCookweightReview> FCookweightReview::GetCurrent()
{
	return GCookweightReview;
}

void FCookweightReview::SetCurrent(const TSharedPtr<FCookweightReview>& Review)
{
	GCookweightReview = Review;
}

FCookweightReview::FCookweightReview(const FText& InTitle, const FCookweightRequest& InRequest,
	const TSharedRef<FCookweightResult>& InPreview, const TSharedRef<FCookweightResult>& InTable)
	: Title(InTitle)
	, Preview(InPreview)
	, Table(InTable)
	, Ticks(MakeShared<FCookweightTicks>(InTable))
	, Request(InRequest)
{
}

bool FCookweightReview::CanApply() const
{
	return Table->CanApply() && !Ticks->AreAllUnticked();
}

FCookweightRequest FCookweightReview::MakeTickedRequest() const
{
	return FCookweightRequest(Request).Follow(Table).AddEach(TEXT("Skip"), Ticks->GetPackages(/*bIsTicked*/ false));
}

bool FCookweightReview::Apply() const
{
	const TSharedRef<FCookweightResult> Result = MakeTickedRequest().Add(TEXT("Apply"), TEXT("True")).Run();
	// A restored backup or an edited config file is no save, and would go unnoticed.
	FCookweightWeighing::Get().NoteChange();
	CookweightLog::ToMessageLog(Title, *Result);
	return !Result->HasFailed();
}

void FCookweightReview::Save(const TCHAR* Option, const FString& File) const
{
	const TSharedRef<FCookweightResult> Saved = MakeTickedRequest().Add(Option, File).Run();
	if (Saved->HasFailed())
	{
		CookweightLog::ToMessageLog(Title, *Saved);
	}
}
