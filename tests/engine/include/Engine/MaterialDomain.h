#pragma once // [P Houdini UnrealMeshTranslator.cpp]
#include "CoreMinimal.h"

enum EMaterialDomain : int { MD_Surface, MD_DeferredDecal, MD_LightFunction, MD_Volume, MD_PostProcess, MD_UI }; // [R MaterialDomain]
