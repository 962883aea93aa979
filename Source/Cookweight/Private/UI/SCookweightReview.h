// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "Widgets/DeclarativeSyntaxSupport.h"
#include "Widgets/SCompoundWidget.h"

class FCookweightReview;
class SCookweightPictures;
class SCookweightTable;

/** The Review tab: the current review's changes, and pictures of the selected one. */
class SCookweightReview : public SCompoundWidget
{
public:
	SLATE_BEGIN_ARGS(SCookweightReview) {}
	SLATE_END_ARGS()

	void Construct(const FArguments& InArgs);
	virtual void Tick(const FGeometry& AllottedGeometry, double InCurrentTime, float InDeltaTime) override;

private:
	TSharedRef<SWidget> MakeTopBar();
	TSharedRef<SWidget> MakeBottomBar();
	FText GetHeading() const;

	void ShowCurrent();
	void ShowPictures(const FString& PackageName);
	void Save(const TCHAR* Option, const FString& FileName, const FString& Types) const;
	void Apply();

	TSharedPtr<FCookweightReview> Review;
	TSharedPtr<SCookweightTable> Table;
	TSharedPtr<SCookweightPictures> Pictures;
};
