#pragma once

#include "CoreMinimal.h"

struct FAssetCompilingManager
{
	static FAssetCompilingManager& Get(); // [P Mcp McpSafeOperations.h]
	void FinishAllCompilation(); // [P Mcp McpSafeOperations.h]
};
