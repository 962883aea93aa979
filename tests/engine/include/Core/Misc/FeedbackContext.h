#pragma once // [P UeMcp MCPEngineStatus.cpp]

#include "Misc/OutputDevice.h"

class FFeedbackContext : public FOutputDevice {}; // [P UeMcp MCPEngineStatus.h]
