// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "Async/Future.h"
#include "CoreMinimal.h"

class FCookweightQuietProgress;
class FCookweightRequest;
class FCookweightResult;

/** Runs actions that touch no asset in the background, one at a time. Its owner is on the game thread, and never waits. */
class FCookweightTask final
{
public:
	FCookweightTask() = default;
	FCookweightTask(const FCookweightTask&) = delete;
	FCookweightTask& operator=(const FCookweightTask&) = delete;
	~FCookweightTask();

	/** Cancels what is running. */
	void Start(const FCookweightRequest& Request);

	/** The action stops in its own time, and its result is dropped. */
	void Cancel();

	/** For shutdown, after every task has been cancelled. */
	static void WaitForCancelled();

	bool IsRunning() const { return Future.IsValid(); }
	float GetFraction() const;

	/** Gives the result once, when it is ready. */
	TSharedPtr<FCookweightResult> TakeResult();

private:
	TFuture<TSharedPtr<FCookweightResult>> Future;
	TSharedPtr<FCookweightQuietProgress> Progress;
};
