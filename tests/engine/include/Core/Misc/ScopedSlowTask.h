#pragma once // [P PC PjcSubsystem.cpp]

#include "Misc/SlowTask.h"

struct FScopedSlowTask : FSlowTask // [P PC PjcSubsystem.cpp]
{
	FScopedSlowTask(float Work, const FText& Message = FText()) : FSlowTask(Work, Message) {} // [P PC PjcSubsystem.cpp]
};
