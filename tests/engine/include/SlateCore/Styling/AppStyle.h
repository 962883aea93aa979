#pragma once // [P Monolith MonolithUpdateSubsystem.cpp]

#include "CoreMinimal.h"

class FAppStyle // [P PC SPjcItemTree.cpp]
{
public:
	static FName GetAppStyleSetName() { return TEXT("EditorStyle"); } // [P Voxel SVoxelEditorViewport.cpp]
};
