#pragma once // [D Runtime/Engine/FStaticMeshCompilingManager/FinishCompilation@5.5]

#include "CoreMinimal.h"

class UStaticMesh;

class FStaticMeshCompilingManager // [D Runtime/Engine/FStaticMeshCompilingManager/FinishCompilation@5.5]
{
public:
	static FStaticMeshCompilingManager& Get(); // [U]
	void FinishCompilation(TArrayView<UStaticMesh* const> Meshes); // [D Runtime/Engine/FStaticMeshCompilingManager/FinishCompilation@5.5]
};
