// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Library/CookweightTask.h"

#include "Async/Async.h"
#include "Library/CookweightHost.h"
#include "Library/CookweightRequest.h"
#include "Library/CookweightResult.h"

FCookweightTask::~FCookweightTask()
{
	Cancel();
}

void FCookweightTask::Start(const FCookweightRequest& Request)
{
	Cancel();
	PercentDone = 0;
	bIsCancelled = false;
	ICookweightProgress& Progress = *this;
	const TSharedRef<FCookweightHost> Host = MakeShared<FCookweightHost>(Progress, FCookweightHost::EThread::Background);
	Future = Async(EAsyncExecution::Thread, [Request, Host]() -> TSharedPtr<FCookweightResult> { return Request.RunWith(*Host); });
}

void FCookweightTask::Cancel()
{
	if (Future.IsValid())
	{
		bIsCancelled = true;
		Future.Wait();
		Future.Reset();
	}
}

TSharedPtr<FCookweightResult> FCookweightTask::TakeResult()
{
	TSharedPtr<FCookweightResult> Result;
	if (Future.IsValid() && Future.IsReady())
	{
		Result = Future.Get();
		Future.Reset();
	}
	return Result;
}

void FCookweightTask::Report(const FString& /*Stage*/, int32 Percent)
{
	PercentDone = Percent;
}

bool FCookweightTask::IsCancelled()
{
	return bIsCancelled;
}
