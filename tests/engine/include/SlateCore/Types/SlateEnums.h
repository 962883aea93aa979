#pragma once // [P Cesium CesiumDegreesMinutesSecondsEditor.h]

#include "CoreMinimal.h"

enum EHorizontalAlignment : int { HAlign_Fill, HAlign_Left, HAlign_Center, HAlign_Right }; // [P Cesium CesiumFeaturesMetadataViewer.cpp]
enum EVerticalAlignment : int { VAlign_Fill, VAlign_Top, VAlign_Center, VAlign_Bottom }; // [P Monolith MonolithUIActions.cpp]
enum EOrientation : int { Orient_Horizontal, Orient_Vertical }; // [P Monolith LeafBuilder.cpp]

namespace ESelectInfo
{
enum Type : int { OnKeyPress, OnNavigation, OnMouseClick, Direct }; // [P Flow SFlowPalette.cpp]
}

namespace ETextCommit
{
enum Type : int { Default, OnEnter, OnUserMovedFocus, OnCleared }; // [R TextCommit]
}
