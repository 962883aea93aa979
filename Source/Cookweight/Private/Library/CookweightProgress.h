// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "Misc/ScopedSlowTask.h"

#include <atomic>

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
	explicit FCookweightSlowTask(float SecondsBeforeDialog = 0.0f);

	virtual void Report(const FString& Stage, int32 Percent) override;
	virtual bool IsCancelled() override;

private:
	FScopedSlowTask Whole;

	/** A slow task cannot go back, so each stage has its own. Declared after Whole, which must outlive it. */
	TUniquePtr<FScopedSlowTask> Part;
	FString PartName;
	int32 PartPercent = 0;
};

/** Shows nothing. Any thread may read it, or cancel through it. */
class FCookweightQuietProgress final : public ICookweightProgress
{
public:
	virtual void Report(const FString& /*Stage*/, int32 Percent) override { PercentDone = Percent; }
	virtual bool IsCancelled() override { return bIsCancelled; }

	float GetFraction() const { return static_cast<float>(PercentDone.load()) / 100.0f; }
	void Cancel() { bIsCancelled = true; }

private:
	std::atomic<int32> PercentDone = 0;
	std::atomic<bool> bIsCancelled = false;
};
