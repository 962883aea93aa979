#pragma once // [P Mcp McpAutomationBridgePCH.h]

#include "HAL/Platform.h"
#include "Misc/CoreMiscDefines.h"
