#pragma once

#include "CoreTypes.h"

class FCriticalSection
{
public:
	FCriticalSection() = default;
	UE_NONCOPYABLE(FCriticalSection)
	void Lock();
	void Unlock();

private:
	const void* Holder = nullptr;
	int32 Depth = 0;
};
