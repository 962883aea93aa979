#pragma once

#include "HAL/CriticalSection.h"

class FScopeLock
{
public:
	[[nodiscard]] explicit FScopeLock(FCriticalSection* InSection) : Section(InSection) { Section->Lock(); }
	UE_NONCOPYABLE(FScopeLock)
	~FScopeLock() { Section->Unlock(); }

private:
	FCriticalSection* Section;
};
