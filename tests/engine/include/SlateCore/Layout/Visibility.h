#pragma once

#include "CoreMinimal.h"

struct EVisibility
{
	static const EVisibility Visible;
	static const EVisibility Collapsed;
	static const EVisibility Hidden;
	bool operator==(const EVisibility&) const = default;

	uint8 StandInValue = 0;
};
