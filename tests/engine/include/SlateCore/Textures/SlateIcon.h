#pragma once // [P Flow SFlowDiff.h]

#include "CoreMinimal.h"

struct FSlateIcon // [P PC PjcStyles.h]
{
	FSlateIcon() = default; // [P PC SPjcTabAssetsUnused.cpp]
	FSlateIcon(FName StyleSet, FName Style) : StandInStyleSet(StyleSet), StandInStyle(Style) {} // [P Voxel SVoxelEditorViewport.cpp]
	FName StandInStyleSet;
	FName StandInStyle;
};
