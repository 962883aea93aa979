// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "Library/CookweightRequest.h"
#include "Library/CookweightTask.h"
#include "UI/SCookweightTable.h"
#include "Widgets/DeclarativeSyntaxSupport.h"
#include "Widgets/SCompoundWidget.h"

/** A table under its summary, and the background work that fills both. */
class SCookweightPane : public SCompoundWidget
{
public:
	SLATE_BEGIN_ARGS(SCookweightPane)
		: _HasSearch(true)
		, _HasTicks(false)
	{
	}
	SLATE_ARGUMENT(bool, HasSearch)
	SLATE_ARGUMENT(bool, HasTicks)
	SLATE_EVENT(FOnCookweightPackageSelected, OnSelected)
	SLATE_EVENT(FSimpleDelegate, OnShown)
	SLATE_END_ARGS()

	void Construct(const FArguments& InArgs);
	virtual void Tick(const FGeometry& AllottedGeometry, double InCurrentTime, float InDeltaTime) override;

	/** The work starts when the pane is next visible. What it shows stays until the answer comes. */
	void Ask(const FCookweightRequest& Request);

	/** Drops any work in hand. Null empties the pane. */
	void Show(const TSharedPtr<FCookweightResult>& NewResult);

	const TSharedPtr<FCookweightResult>& GetResult() const { return Result; }
	const TSharedPtr<FCookweightTicks>& GetTicks() const { return Ticks; }
	SCookweightTable& GetTable() const { return *Table; }

private:
	bool bHasTicks = false;
	FSimpleDelegate OnShown;

	TOptional<FCookweightRequest> Wanted;
	FCookweightTask Task;

	TSharedPtr<FCookweightResult> Result;
	TSharedPtr<FCookweightTicks> Ticks;
	FText Summary;
	TSharedPtr<SCookweightTable> Table;
};
