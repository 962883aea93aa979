// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "Async/Future.h"
#include "CoreMinimal.h"
#include "Library/CookweightProgress.h"

#include <atomic>

class FCookweightRequest;
class FCookweightResult;

/** Runs actions that touch no asset in the background, one at a time. Its owner is on the game thread. */
class FCookweightTask final : private ICookweightProgress
{
public:
	FCookweightTask() = default;
	FCookweightTask(const FCookweightTask&) = delete;
	FCookweightTask& operator=(const FCookweightTask&) = delete;
	virtual ~FCookweightTask() override;

	/** Cancels what is running. */
	void Start(const FCookweightRequest& Request);
	void Cancel();

	bool IsRunning() const { return Future.IsValid(); }
	float GetFraction() const { return static_cast<float>(PercentDone.load()) / 100.0f; }

	/** Gives the result once, when it is ready. */
	TSharedPtr<FCookweightResult> TakeResult();

private:
	virtual void Report(const FString& Stage, int32 Percent) override;
	virtual bool IsCancelled() override;

	TFuture<TSharedPtr<FCookweightResult>> Future;
	std::atomic<int32> PercentDone = 0;
	std::atomic<bool> bIsCancelled = false;
};
