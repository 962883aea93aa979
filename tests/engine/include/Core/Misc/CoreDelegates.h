#pragma once // [P UeMcp DialogHandlers.cpp]
#include "Delegates/Delegate.h"

class FCoreDelegates // [P BUI BUIValidatorModule.cpp]
{
public:
	static FSimpleMulticastDelegate OnPreExit; // [P Vibe Module.cpp]
#if STANDIN_ENGINE_MINOR < 8
	static FSimpleMulticastDelegate OnPostEngineInit; // [P BUI BUIValidatorModule.cpp]
#else
	UE_DEPRECATED(5.8, "Use GetOnPostEngineInit") static FSimpleMulticastDelegate OnPostEngineInit; // [U]
	static FSimpleMulticastDelegate& GetOnPostEngineInit(); // [P Vibe Module.cpp]
#endif
};
