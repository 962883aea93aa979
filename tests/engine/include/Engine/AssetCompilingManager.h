#pragma once // [P Monolith MonolithCompilerSafeDispatch.cpp]

#include "CoreMinimal.h"

class UObject;

struct FAssetCompilingManager // [P Monolith MonolithCompilerSafeDispatch.cpp]
{
	static FAssetCompilingManager& Get(); // [P Mcp McpSafeOperations.h]
	void FinishAllCompilation(); // [P Mcp McpSafeOperations.h]
	void FinishCompilationForObjects(TArrayView<UObject* const> Objects); // [D Runtime/Engine/FAssetCompilingManager/FinishCompilationForObjects@5.4]
};
