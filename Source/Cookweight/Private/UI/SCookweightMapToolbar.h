// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "Widgets/DeclarativeSyntaxSupport.h"
#include "Widgets/SCompoundWidget.h"

/** The Map Cost tab's buttons: what is weighed and when, and the files to write from it. */
class SCookweightMapToolbar : public SCompoundWidget
{
public:
	SLATE_BEGIN_ARGS(SCookweightMapToolbar) {}
	SLATE_END_ARGS()

	void Construct(const FArguments& InArgs);
};
