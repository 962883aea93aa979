// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Library/CookweightTask.h"

#include "Async/Async.h"
#include "Library/CookweightHost.h"
#include "Library/CookweightProgress.h"
#include "Library/CookweightRequest.h"
#include "Library/CookweightResult.h"

namespace CookweightTasks
{
using FResultFuture = TFuture<TSharedPtr<FCookweightResult>>;

/** Cancelled, and perhaps still running. */
static TArray<TSharedRef<FResultFuture>> Stopping;
}

FCookweightTask::~FCookweightTask()
{
	Cancel();
}

void FCookweightTask::Start(const FCookweightRequest& Request)
{
	Cancel();
	const TSharedRef<FCookweightQuietProgress> Shared = MakeShared<FCookweightQuietProgress>();
	const TSharedRef<FCookweightHost> Host = MakeShared<FCookweightHost>(*Shared, FCookweightHost::EThread::Background);
	Progress = Shared;
	// The host only refers to the progress, so the thread has to keep that alive as well.
	Future = Async(EAsyncExecution::Thread, [Request, Host, Shared]() -> TSharedPtr<FCookweightResult> { return Request.RunWith(*Host); });
}

void FCookweightTask::Cancel()
{
	using CookweightTasks::FResultFuture;
	if (Future.IsValid())
	{
		Progress->Cancel();
		CookweightTasks::Stopping.RemoveAll([](const TSharedRef<FResultFuture>& Earlier) { return Earlier->IsReady(); });
		CookweightTasks::Stopping.Add(MakeShared<FResultFuture>(MoveTemp(Future)));
		Future.Reset();
	}
}

void FCookweightTask::WaitForCancelled()
{
	for (const TSharedRef<CookweightTasks::FResultFuture>& Cancelled : CookweightTasks::Stopping)
	{
		Cancelled->Wait();
	}
	CookweightTasks::Stopping.Empty();
}

float FCookweightTask::GetFraction() const
{
	return IsRunning() ? Progress->GetFraction() : 0.0f;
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
