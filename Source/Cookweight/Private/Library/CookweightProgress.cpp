// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Library/CookweightProgress.h"

#include "CookweightLog.h"
#include "CoreGlobals.h"

FCookweightSlowTask::FCookweightSlowTask(float SecondsBeforeDialog)
	: Whole(1.0f, NSLOCTEXT("Cookweight", "Working", "Cookweight"))
{
	if (SecondsBeforeDialog > 0.0f)
	{
		Whole.MakeDialogDelayed(SecondsBeforeDialog, true, false);
	}
	else if (!IsRunningCommandlet())
	{
		Whole.MakeDialog(true, false);
	}
	Whole.EnterProgressFrame(1.0f);
}

void FCookweightSlowTask::Report(const FString& Stage, int32 Percent)
{
	const bool bIsNewStage = !Part.IsValid() || Stage != PartName || Percent < PartPercent;
	if (bIsNewStage)
	{
		Part.Reset();
		Part = MakeUnique<FScopedSlowTask>(100.0f, FText::FromString(Stage));
		PartName = Stage;
		PartPercent = 0;
	}
	if (IsRunningCommandlet() && (bIsNewStage || Percent / 10 > PartPercent / 10))
	{
		UE_LOG(LogCookweight, Display, TEXT("%s: %d%%"), *Stage, Percent);
	}

	// A frame counts as done when the next begins, and an empty one also keeps the dialog alive.
	Part->EnterProgressFrame(static_cast<float>(Percent - PartPercent));
	Part->EnterProgressFrame(0.0f);
	PartPercent = Percent;
}

bool FCookweightSlowTask::IsCancelled()
{
	return Whole.ShouldCancel() || IsEngineExitRequested();
}
