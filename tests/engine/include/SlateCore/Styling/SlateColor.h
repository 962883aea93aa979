#pragma once // [P Monolith MonolithGASAttributeBindingClassExtension.cpp]
#include "CoreMinimal.h"

struct FSlateColor // [P PC SPjcItemTree.h]
{
	FSlateColor() = default; // [U]
	FSlateColor(const FLinearColor& Color) : StandInColor(Color) {} // [P Houdini SHoudiniToolsPanel.cpp]
	static FSlateColor UseForeground() { return StandInNamed("Foreground"); } // [P Flow SFlowPalette.cpp]
	static FSlateColor UseSubduedForeground() { return StandInNamed("Subdued"); } // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
	static FSlateColor StandInNamed(const char* Name) { FSlateColor Made; Made.StandInName = Name; return Made; }
	FLinearColor StandInColor{1, 0, 1};
	const char* StandInName = nullptr;
};
