#pragma once // [P PC Pjc.h]

#include "CoreTypes.h"

class IModuleInterface // [P PC Pjc.h]
{
public:
	virtual ~IModuleInterface() = default; // [U]
	virtual void StartupModule() {} // [P PC Pjc.h]
	virtual void ShutdownModule() {} // [P PC Pjc.h]
	virtual bool SupportsDynamicReloading() { return true; } // [P PC Pjc.h]
};
