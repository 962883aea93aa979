#pragma once // [P UeMcp EditorHandlers.cpp]

#include "Templates/UnrealTemplate.h"

namespace StandIn
{
template <typename F> struct TOnExit
{
	~TOnExit() { Body(); }
	F Body;
};
struct FOnExit
{
	template <typename F> TOnExit<F> operator+(F Body) const { return {MoveTemp(Body)}; }
};
}

#define ON_SCOPE_EXIT const auto STANDIN_JOIN(ScopeExit, __LINE__) = StandIn::FOnExit() + [&]() // [P UeMcp EditorHandlers.cpp]
