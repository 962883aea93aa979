#pragma once // [P Cesium CesiumEditorSubLevelMutex.cpp]

#include "Async/Future.h"

enum class EAsyncExecution { TaskGraph, Thread, ThreadPool }; // [P UeMcp BridgeServer.cpp]

namespace ENamedThreads
{
enum Type : int32 { GameThread }; // [P Cesium CesiumEditorSubLevelMutex.cpp]
}

namespace StandIn
{
void RunOnNewThread(TUniqueFunction<void()> Work);
}

void AsyncTask(ENamedThreads::Type Thread, TUniqueFunction<void()> Work); // [P Cesium CesiumEditorSubLevelMutex.cpp]

template <typename F> auto Async(EAsyncExecution, F Work) -> TFuture<decltype(Work())> // [P UeMcp BridgeServer.cpp]
{
	using FResult = decltype(Work());
	TFuture<FResult> Future;
	Future.StandInState = MakeShared<StandIn::TFutureState<FResult>>();
	StandIn::RunOnNewThread([State = Future.StandInState, Body = MoveTemp(Work)]() mutable
	{
		if constexpr (std::is_void_v<FResult>) { Body(); } else { State->Result.Emplace(Body()); }
		State->Raise();
	});
	return Future;
}
