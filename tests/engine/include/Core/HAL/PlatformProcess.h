#pragma once // [P Cesium CesiumIonSession.cpp]

#include "Containers/UnrealString.h"

struct FPlatformProcess // [P PC PjcSubsystem.cpp]
{
	static void* GetDllHandle(const TCHAR* Filename); // [P Sentry SentryModule.cpp]
	static void* GetDllExport(void* Handle, const TCHAR* Name); // [P Voxel VoxelRenderDoc.h]
	static void FreeDllHandle(void* Handle); // [P Sentry SentryModule.cpp]
	static void Sleep(float Seconds); // [P Monolith MonolithIndexSubsystem.cpp]
	static bool LaunchFileInDefaultExternalApplication(const TCHAR* Filename, const TCHAR* Parameters = nullptr); // [P PC PjcSubsystem.cpp]
};
