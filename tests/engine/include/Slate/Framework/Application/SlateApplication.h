#pragma once

#include "Widgets/SWindow.h"

class FSlateApplication
{
public:
	static bool IsInitialized() { return !IsRunningCommandlet(); }
	static FSlateApplication& Get();
	const void* FindBestParentWindowHandleForDialogs(const TSharedPtr<SWidget>&) { return this; }
};
