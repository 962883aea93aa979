#pragma once // [P UeMcp BridgeParamEcho.h]

#include "CoreTypes.h"

class FCriticalSection // [P Monolith MonolithSourceDatabase.h]
{
public:
	FCriticalSection() = default; // [U]
	UE_NONCOPYABLE(FCriticalSection)
	void Lock(); // [P RealtimeMesh RealtimeMeshSubsystem.cpp]
	void Unlock(); // [P RealtimeMesh RealtimeMeshSubsystem.cpp]

private:
	const void* Holder = nullptr;
	int32 Depth = 0;
};
