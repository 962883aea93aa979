#pragma once

#include "Containers/UnrealString.h"

class FConfigCacheIni;
class FFeedbackContext;

extern FConfigCacheIni* GConfig;
extern FFeedbackContext* GWarn;
extern FString GEditorPerProjectIni;
extern bool GIsSlowTask;
extern bool GIsEditor;

bool IsRunningCommandlet();
bool IsEngineExitRequested();
bool IsInGameThread();
