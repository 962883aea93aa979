#pragma once // [P Flow SFlowGraphNode_SubGraph.cpp]
#include "Widgets/SCompoundWidget.h"

struct FOptionalSize // [P Voxel SVoxelNotification.h]
{
	FOptionalSize() = default; // [U]
	FOptionalSize(float) {} // [P PakViewer SPakClassView.cpp]
};

class SBox : public SCompoundWidget // [P PC SPjcItemAssetIndirect.cpp]
{
	SLATE_BEGIN_ARGS(SBox) {}
		SLATE_ATTRIBUTE(FOptionalSize, WidthOverride) // [P PC SPjcItemAssetIndirect.cpp]
		SLATE_ATTRIBUTE(FOptionalSize, HeightOverride) // [P PC SPjcItemAssetIndirect.cpp]
		SLATE_ATTRIBUTE(FOptionalSize, MinDesiredWidth) // [P VoxelFree VoxelSpawnerConfigSpawnerCustomization.cpp]
		SLATE_ATTRIBUTE(FOptionalSize, MaxDesiredWidth) // [P Kawaii SKawaiiPhysicsWindScopeWindow.cpp]
		SLATE_ATTRIBUTE(FOptionalSize, MinDesiredHeight) // [P Plastic SPlasticSourceControlCreateBranch.cpp]
		SLATE_ATTRIBUTE(FOptionalSize, MaxDesiredHeight) // [P Claireon ClaireonREPLWidget.cpp]
		SLATE_ATTRIBUTE(FMargin, Padding) // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
		SLATE_ARGUMENT(EHorizontalAlignment, HAlign) // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
		SLATE_ARGUMENT(EVerticalAlignment, VAlign) // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
		SLATE_DEFAULT_SLOT(FArguments, Content) // [P PC SPjcItemAssetIndirect.cpp]
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { SetContent(Arguments._Content.Widget); } // [P PC SPjcItemAssetIndirect.cpp]
	void SetContent(const TSharedRef<SWidget>& Content) { ChildSlot[Content]; } // [P Flow SFlowDiff.cpp]
};
