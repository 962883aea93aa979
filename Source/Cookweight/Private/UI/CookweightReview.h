// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "Library/CookweightRequest.h"

class FCookweightResult;
class FCookweightTicks;

/** Changes that wait for the user's decision. The current ones outlast their tab, so closing it loses no measurement. */
class FCookweightReview
{
public:
	/** Null when nothing waits. */
	static TSharedPtr<FCookweightReview> GetCurrent();
	static void SetCurrent(const TSharedPtr<FCookweightReview>& Review);

	/** The table is the library's Review of what the request gave. */
	FCookweightReview(const FText& InTitle, const FCookweightRequest& InRequest, const TSharedRef<FCookweightResult>& InPreview,
		const TSharedRef<FCookweightResult>& InTable);

	bool CanApply() const;

	/** Makes the ticked changes, and reports in the Message Log. Gives whether the review is spent. */
	bool Apply() const;

	/** Writes the ticked changes to a file. The option is Plan or Export. */
	void Save(const TCHAR* Option, const FString& File) const;

	const FText Title;
	const TSharedRef<FCookweightResult> Preview;
	const TSharedRef<FCookweightResult> Table;
	const TSharedRef<FCookweightTicks> Ticks;

	/** Whether the changes were just worked out, and so can be saved as a plan. */
	bool bIsNewPlan = false;

	/** Asks for other options and measures again. Unset if the action has none. */
	TFunction<void()> ChangeOptions;

private:
	FCookweightRequest MakeTickedRequest() const;

	FCookweightRequest Request;
};
