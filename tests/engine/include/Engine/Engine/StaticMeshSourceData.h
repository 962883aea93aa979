#pragma once // [D Runtime/Engine/FStaticMeshSourceModel]

#include "Engine/EngineTypes.h"
#include "MeshReductionSettings.h"

struct FMeshDescription;

struct FStaticMeshSourceModel // [D Runtime/Engine/FStaticMeshSourceModel]
{
	FStaticMeshSourceModel() = default; // [D Runtime/Engine/FStaticMeshSourceModel]
	FStaticMeshSourceModel(FStaticMeshSourceModel&&) = default; // [D Runtime/Engine/FStaticMeshSourceModel]

	FMeshBuildSettings BuildSettings; // [D Runtime/Engine/FStaticMeshSourceModel]
	FMeshReductionSettings ReductionSettings; // [P Mcp McpAutomationBridge_AssetWorkflowHandlers.cpp]
	FPerPlatformFloat ScreenSize; // [P Monolith MonolithMeshLevelDesignActions.cpp]
	FString SourceImportFilename; // [U]
	bool bImportWithBaseMesh = false; // [D Runtime/Engine/FStaticMeshSourceModel]

	mutable TSharedPtr<FMeshDescription> StandInCached;
	TArray<uint8> StandInCommitted;
};
