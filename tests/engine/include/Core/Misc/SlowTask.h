#pragma once // [D Runtime/Core/Misc/FSlowTask@5.3]

#include "Internationalization/Text.h"

struct FSlowTask // [D Runtime/Core/Misc/FSlowTask@5.3]
{
	FSlowTask(float Work, const FText& Message = FText()); // [D Runtime/Core/Misc/FSlowTask@5.3]
	UE_NONCOPYABLE(FSlowTask)
	~FSlowTask(); // [U]
	void MakeDialog(bool bShowCancelButton = false, bool bAllowInPIE = false); // [D Runtime/Core/Misc/FSlowTask@5.3]
	void MakeDialogDelayed(float Threshold, bool bShowCancelButton = false, bool bAllowInPIE = false); // [P Houdini HCsgUtils.cpp]
	void EnterProgressFrame(float ExpectedWork = 1.0f, const FText& Text = FText()); // [P PC PjcSubsystem.cpp]
	void TickProgress(); // [D Runtime/Core/Misc/FSlowTask/TickProgress@5.5]
	bool ShouldCancel() const; // [D Runtime/Core/Misc/FSlowTask/ShouldCancel@5.3]

	float TotalAmountOfWork; // [D Runtime/Core/Misc/FSlowTask@5.3]
	float CompletedWork = 0; // [D Runtime/Core/Misc/FSlowTask@5.3]
	float CurrentFrameScope = 0; // [D Runtime/Core/Misc/FSlowTask@5.3]

private:
	bool bCreatedDialog = false;
};
