#pragma once // [P Plastic SPlasticSourceControlSettings.h]

#include "CoreMinimal.h"

struct EVisibility // [P Cesium CesiumFeaturesMetadataViewer.cpp]
{
	static const EVisibility Visible; // [P Cesium CesiumFeaturesMetadataViewer.cpp]
	static const EVisibility Collapsed; // [P Cesium CesiumFeaturesMetadataViewer.cpp]
	static const EVisibility Hidden; // [P Cesium CesiumFeaturesMetadataViewer.cpp]
	static const EVisibility HitTestInvisible; // [P Flow SFlowDiff.cpp]
	static const EVisibility SelfHitTestInvisible; // [P Houdini SHoudiniToolsPanel.cpp]
	bool operator==(const EVisibility&) const = default; // [P HotPatcher SHotPatcherPatchWidget.cpp]

	uint8 StandInValue = 0;
};
