#pragma once // [U]

#include "CoreMinimal.h"

struct FKey {}; // [P Monolith MonolithAIRuntimeActions.cpp]
