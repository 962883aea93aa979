#pragma once // [P Cesium CesiumTextureUtility.cpp]

#include "Misc/Optional.h"
#include "Misc/Timespan.h"
#include "Templates/Function.h"
#include "Templates/SharedPointer.h"

namespace StandIn
{
class FSignal
{
public:
	void Raise();
	bool WaitFor(double Seconds) const;

private:
	bool bRaised = false;
};

template <typename T> struct TFutureState : FSignal
{
	TOptional<std::conditional_t<std::is_void_v<T>, bool, T>> Result;
};
}

/** Dropping one does not wait for its work. */
template <typename T> class TFuture // [P UeMcp GameThreadExecutor.h]
{
public:
	TFuture() = default; // [D Runtime/Core/TFuture/__ctor]
	TFuture(TFuture&&) noexcept = default; // [D Runtime/Core/TFuture/__ctor]
	TFuture& operator=(TFuture&&) noexcept = default; // [D Runtime/Core/TFuture/op_assign]

	bool IsValid() const { return StandInState.IsValid(); } // [D Runtime/Core/Async/TFutureBase@5.0]
	bool IsReady() const { return WaitFor(FTimespan()); } // [D Runtime/Core/Async/TFutureBase@5.0]
	bool WaitFor(const FTimespan& Duration) const { return IsValid() && StandInState->WaitFor(Duration.StandInSeconds); } // [D Runtime/Core/Async/TFutureBase/WaitFor@5.1]
	void Wait() const { while (IsValid() && !WaitFor(FTimespan::FromSeconds(1))) {} } // [D Runtime/Core/Async/TFutureBase@5.0]
	decltype(auto) Get() const { Wait(); if constexpr (!std::is_void_v<T>) { return static_cast<const T&>(*StandInState->Result); } } // [D Runtime/Core/TFutureBase/Get]
	void Reset() { StandInState.Reset(); } // [D Runtime/Core/TFuture/Reset]

	TSharedPtr<StandIn::TFutureState<T>> StandInState;
};
