#pragma once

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
template <typename T> class TFuture
{
public:
	TFuture() = default;
	TFuture(TFuture&&) noexcept = default;
	TFuture& operator=(TFuture&&) noexcept = default;

	bool IsValid() const { return StandInState.IsValid(); }
	bool IsReady() const { return WaitFor(FTimespan()); }
	bool WaitFor(const FTimespan& Duration) const { return IsValid() && StandInState->WaitFor(Duration.StandInSeconds); }
	void Wait() const { while (IsValid() && !WaitFor(FTimespan::FromSeconds(1))) {} }
	decltype(auto) Get() const { Wait(); if constexpr (!std::is_void_v<T>) { return static_cast<const T&>(*StandInState->Result); } }
	void Reset() { StandInState.Reset(); }

	TSharedPtr<StandIn::TFutureState<T>> StandInState;
};
