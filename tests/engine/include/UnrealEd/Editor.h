#pragma once // [P Cesium CesiumEditor.cpp]

#include "Editor/EditorEngine.h"

/** Null while a module of the Default phase starts. */
extern UEditorEngine* GEditor; // [P PC PjcSubsystem.cpp]

struct FEditorDelegates // [P Flow SLevelEditorFlow.cpp]
{
	/** The map's file, and whether it was opened as a template. */
	static TMulticastDelegate<void(const FString&, bool)> OnMapOpened; // [P Flow SLevelEditorFlow.cpp]
};
