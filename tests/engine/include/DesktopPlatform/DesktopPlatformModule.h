#pragma once

#include "IDesktopPlatform.h"
#include "Modules/ModuleManager.h"

class FDesktopPlatformModule : public IModuleInterface
{
public:
	static IDesktopPlatform* Get();
};
