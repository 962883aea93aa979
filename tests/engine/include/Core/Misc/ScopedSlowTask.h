#pragma once

#include "Misc/SlowTask.h"

struct FScopedSlowTask : FSlowTask
{
	FScopedSlowTask(float Work, const FText& Message = FText()) : FSlowTask(Work, Message) {}
};
