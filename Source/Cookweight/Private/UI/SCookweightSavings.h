// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "Library/CookweightRequest.h"
#include "Widgets/DeclarativeSyntaxSupport.h"
#include "Widgets/SCompoundWidget.h"

class SCookweightPane;

/** The audit's savings, to tick and send to the Review tab. */
class SCookweightSavings : public SCompoundWidget
{
public:
	SLATE_BEGIN_ARGS(SCookweightSavings) {}
	SLATE_END_ARGS()

	void Construct(const FArguments& InArgs);

	/** Follows a new weighing. An audit that measured assets took long, so it stays, and is marked as old. */
	void Refresh();

	/** Audits the textures and meshes too. That loads them, so it holds the editor, with progress and Cancel. */
	void Measure();

private:
	void Review();
	FText GetTotal() const;

	/** What gave the savings that are shown. */
	TOptional<FCookweightRequest> Audit;
	bool bHasMeasured = false;
	bool bIsOld = false;
	TSharedPtr<SCookweightPane> Pane;
};
