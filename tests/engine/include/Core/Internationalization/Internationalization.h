#pragma once // [P Houdini HoudiniInstancedActorComponent.cpp]

#include "Internationalization/Text.h"

namespace StandIn
{
/** Complains when one key is used for two texts. */
FText Localized(const TCHAR* Namespace, const TCHAR* Key, const TCHAR* Text);
}

#define NSLOCTEXT(Namespace, Key, Literal) StandIn::Localized(TEXT(Namespace), TEXT(Key), TEXT(Literal)) // [P PC PjcCmds.cpp]
#define LOCTEXT(Key, Literal) NSLOCTEXT(LOCTEXT_NAMESPACE, Key, Literal) // [P Cesium CesiumCommands.cpp]
#define INVTEXT(Literal) FText::FromString(TEXT(Literal)) // [P Voxel SVoxelEditorViewport.cpp]
