#pragma once // [U]
#include "CoreMinimal.h"

class FWorkspaceItem {}; // [P PC SPjcTabMain.cpp]
