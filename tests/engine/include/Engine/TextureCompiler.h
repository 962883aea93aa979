#pragma once // [D Runtime/Engine/FTextureCompilingManager/Get@5.3]

#include "CoreMinimal.h"

class UTexture;

class FTextureCompilingManager // [D Runtime/Engine/FTextureCompilingManager/Get@5.3]
{
public:
	static FTextureCompilingManager& Get(); // [D Runtime/Engine/FTextureCompilingManager/Get@5.3]
	void FinishCompilation(TArrayView<UTexture* const> Textures); // [P Voxel VoxelTextureUtilities.cpp]
};
