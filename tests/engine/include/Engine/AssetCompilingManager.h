#pragma once // [P Monolith MonolithCompilerSafeDispatch.cpp]

#include "CoreMinimal.h"

struct FAssetCompilingManager // [P Monolith MonolithCompilerSafeDispatch.cpp]
{
	static FAssetCompilingManager& Get(); // [P Mcp McpSafeOperations.h]
	void FinishAllCompilation(); // [P Mcp McpSafeOperations.h]
};
