// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "Misc/ScopedSlowTask.h"

/** Watches an action, from the thread that runs it. */
class ICookweightProgress
{
public:
	virtual ~ICookweightProgress() = default;

	virtual void Report(const FString& Stage, int32 Percent) = 0;
	virtual bool IsCancelled() = 0;
};

/** A progress dialog with Cancel in the editor, and lines in the log in a commandlet. */
class FCookweightSlowTask final : public ICookweightProgress
{
public:
	FCookweightSlowTask();

	virtual void Report(const FString& Stage, int32 Percent) override;
	virtual bool IsCancelled() override;

private:
	FScopedSlowTask Whole;

	/** A slow task cannot go back, so each stage has its own. Declared after Whole, which must outlive it. */
	TUniquePtr<FScopedSlowTask> Part;
	FString PartName;
	int32 PartPercent = 0;
};
