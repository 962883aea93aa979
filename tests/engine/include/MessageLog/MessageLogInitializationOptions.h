#pragma once

#include "CoreMinimal.h"

struct FMessageLogInitializationOptions
{
	bool bShowPages = false;
	bool bShowFilters = false;
};
