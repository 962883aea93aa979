// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "Containers/Ticker.h"
#include "CoreMinimal.h"
#include "Library/CookweightRequest.h"
#include "Widgets/DeclarativeSyntaxSupport.h"
#include "Widgets/SCompoundWidget.h"

class FCookweightResult;
class SHorizontalBox;
struct FSlateDynamicImageBrush;

/** The library's pictures of one change, side by side: a texture before and after, or a mesh's LODs. */
class SCookweightPictures : public SCompoundWidget
{
public:
	SLATE_BEGIN_ARGS(SCookweightPictures) {}
	SLATE_END_ARGS()

	void Construct(const FArguments& InArgs);

	/** The request loads its asset, so it runs only once the selection has come to rest. */
	void Ask(const FCookweightRequest& Request);
	void Clear();

private:
	/** Gives whether to be called again. */
	bool Draw(float DeltaTime);
	void Show(const TSharedRef<FCookweightResult>& NewResult);
	void Arrange();
	TSharedRef<SWidget> MakePicture(int32 Index) const;
	bool CanFlip() const;

	TOptional<FCookweightRequest> Wanted;
	FTSTicker::FDelegateHandle Timer;

	TSharedPtr<FCookweightResult> Result;
	FText Summary;
	bool bIsFlipped = false;

	/** One for each picture. An image widget does not own its brush. */
	TArray<TSharedPtr<FSlateDynamicImageBrush>> Brushes;
	TSharedPtr<SHorizontalBox> Strip;
};
