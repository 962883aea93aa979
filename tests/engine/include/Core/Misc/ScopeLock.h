#pragma once // [P UeMcp BridgeParamEcho.cpp]

#include "HAL/CriticalSection.h"

class FScopeLock // [P Monolith MonolithSourceDatabase.cpp]
{
public:
	[[nodiscard]] explicit FScopeLock(FCriticalSection* InSection) : Section(InSection) { Section->Lock(); } // [P Monolith MonolithSourceDatabase.cpp]
	UE_NONCOPYABLE(FScopeLock)
	~FScopeLock() { Section->Unlock(); } // [U]

private:
	FCriticalSection* Section;
};
