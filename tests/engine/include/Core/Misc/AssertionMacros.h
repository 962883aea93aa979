#pragma once

#include "CoreTypes.h"

namespace StandIn
{
[[noreturn]] void CheckFailed(const char* Condition, const char* File, int Line);
bool Ensure(bool bHolds, const char* Condition);
}

#define check(Condition) { if (!(Condition)) { StandIn::CheckFailed(#Condition, __FILE__, __LINE__); } }
#define checkf(Condition, Format, ...) check(Condition)
#define checkNoEntry() check(false)
#define verify(Condition) check(Condition)
#define ensure(Condition) StandIn::Ensure(!!(Condition), #Condition)
