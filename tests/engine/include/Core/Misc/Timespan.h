#pragma once // [P UeMcp BridgeServer.cpp]

#include "CoreTypes.h"

struct FTimespan // [P Monolith MonolithEditorActions.cpp]
{
	static FTimespan FromSeconds(double Seconds) { return {Seconds}; } // [P Monolith MonolithEditorActions.cpp]
	static FTimespan FromMilliseconds(double Milliseconds) { return {Milliseconds / 1000}; } // [P Mcp McpBridgeWebSocket.cpp]

	double StandInSeconds = 0;
};
