// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "cookweight_ffi.h"
#include "CoreMinimal.h"
#include "UI/SCookweightTable.h"
#include "Widgets/DeclarativeSyntaxSupport.h"
#include "Widgets/SCompoundWidget.h"

class FCookweightResult;
class SConstraintCanvas;

/** A map's assets as rectangles, which the library lays out. */
class SCookweightTreemap : public SCompoundWidget
{
public:
	SLATE_BEGIN_ARGS(SCookweightTreemap) {}
	SLATE_EVENT(FOnCookweightPackageSelected, OnSelected)
	SLATE_END_ARGS()

	void Construct(const FArguments& InArgs);
	virtual void Tick(const FGeometry& AllottedGeometry, double InCurrentTime, float InDeltaTime) override;

	/** Null empties it. */
	void Show(const TSharedPtr<FCookweightResult>& NewResult);

	/** Outlines a package's rectangle. */
	void Select(const FString& PackageName) { SelectedPackage = PackageName; }

private:
	void LayOut();
	TSharedRef<SWidget> MakeTile(const cw_tile& Tile);

	FOnCookweightPackageSelected OnSelected;
	TSharedPtr<FCookweightResult> Result;
	FString SelectedPackage;
	FVector2D Size = FVector2D(0.0, 0.0);
	TSharedPtr<SConstraintCanvas> Canvas;
};
