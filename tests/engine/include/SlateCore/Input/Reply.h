#pragma once // [P Houdini SHoudiniToolsPanel.h]

#include "CoreMinimal.h"

class FReply // [P Cesium CesiumCustomization.cpp]
{
public:
	static FReply Handled() { return {}; } // [P Cesium CesiumCustomization.cpp]
	static FReply Unhandled() { return {}; } // [P Houdini HoudiniParameterDetails.cpp]

private:
	FReply() = default;
};
