#pragma once // [P Mcp McpAutomationBridge_AIHandlers.cpp]

#include "Runtime/Launch/Resources/Version.h"

#define UE_VERSION_OLDER_THAN(Major, Minor, Patch) (STANDIN_VERSION < (Major) * 10000 + (Minor) * 100 + (Patch)) // [P Sentry SentryCrashTest.cpp]
#define UE_VERSION_NEWER_THAN(Major, Minor, Patch) (STANDIN_VERSION > (Major) * 10000 + (Minor) * 100 + (Patch)) // [P HotPatcher FlibHotPatcherCoreHelper.cpp]
#define STANDIN_VERSION (50000 + STANDIN_ENGINE_MINOR * 100)
