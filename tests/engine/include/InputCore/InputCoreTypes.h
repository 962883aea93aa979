#pragma once // [P OUU GameplayDebuggerExtension_ActorSelect.cpp]

#include "CoreMinimal.h"

struct FKey {}; // [P Monolith MonolithAIRuntimeActions.cpp]
