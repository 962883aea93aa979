#pragma once

#include "Internationalization/Text.h"

struct FSlowTask
{
	FSlowTask(float Work, const FText& Message = FText()); // [D Runtime/Core/Misc/FSlowTask@5.3]
	UE_NONCOPYABLE(FSlowTask)
	~FSlowTask();
	void MakeDialog(bool bShowCancelButton = false, bool bAllowInPIE = false); // [D Runtime/Core/Misc/FSlowTask@5.3]
	void MakeDialogDelayed(float Threshold, bool bShowCancelButton = false, bool bAllowInPIE = false);
	void EnterProgressFrame(float ExpectedWork = 1.0f, const FText& Text = FText());
	void TickProgress();
	bool ShouldCancel() const;

	float TotalAmountOfWork;
	float CompletedWork = 0;
	float CurrentFrameScope = 0;

private:
	bool bCreatedDialog = false;
};
