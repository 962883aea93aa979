#pragma once // [D Runtime/Engine/FStaticMeshCompilingManager/FinishCompilation@5.5]

#include "CoreMinimal.h"

class UStaticMesh;

class FStaticMeshCompilingManager // [D Runtime/Engine/FStaticMeshCompilingManager/FinishCompilation@5.5]
{
public:
	static FStaticMeshCompilingManager& Get(); // [D Runtime/Engine/FStaticMeshCompilingManager/Get@5.3]
	void FinishCompilation(TArrayView<UStaticMesh* const> Meshes); // [D Runtime/Engine/FStaticMeshCompilingManager/FinishCompilation@5.5]
};
