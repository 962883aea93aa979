#pragma once

#include "CoreTypes.h"

struct FMemory
{
	static void* Malloc(SIZE_T Count, uint32 Alignment = 0);
	static void Free(void* Block);
	static void* Memcpy(void* Dest, const void* Source, SIZE_T Count);
	static void* Memmove(void* Dest, const void* Source, SIZE_T Count);
	static void* Memzero(void* Dest, SIZE_T Count);
	static int32 Memcmp(const void* A, const void* B, SIZE_T Count);
};
