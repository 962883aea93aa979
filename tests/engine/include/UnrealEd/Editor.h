#pragma once // [P Cesium CesiumEditor.cpp]

#include "Editor/EditorEngine.h"

extern UEditorEngine* GEditor; // [P PC PjcSubsystem.cpp]
