#pragma once // [P UeMcp MCPEngineStatus.cpp]

#include "Containers/UnrealString.h"

class FConfigCacheIni;
class FFeedbackContext;

extern FConfigCacheIni* GConfig; // [P Monolith MonolithGASScaffoldActions.cpp]
extern FFeedbackContext* GWarn; // [P Cesium CesiumIonServer.cpp]
extern FString GEditorPerProjectIni; // [P Vibe UActorService.cpp]
extern bool GIsSlowTask; // [D Runtime/Core/FSlowTask/IsInSlowTask]
extern bool GIsEditor; // [P PC PjcSubsystem.cpp]

bool IsRunningCommandlet(); // [P PC PjcSubsystem.cpp]
bool IsEngineExitRequested(); // [P Voxel VoxelBufferPool.cpp]
bool IsInGameThread(); // [P Cesium CesiumGltfPointsSceneProxyUpdater.h]
