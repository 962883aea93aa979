#pragma once

#include "Containers/UnrealString.h"

struct FPlatformProcess
{
	static void* GetDllHandle(const TCHAR* Filename);
	static void* GetDllExport(void* Handle, const TCHAR* Name);
	static void FreeDllHandle(void* Handle);
	static void Sleep(float Seconds);
	static bool LaunchFileInDefaultExternalApplication(const TCHAR* Filename, const TCHAR* Parameters = nullptr);
};
