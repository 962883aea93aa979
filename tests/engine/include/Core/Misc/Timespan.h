#pragma once

#include "CoreTypes.h"

struct FTimespan
{
	static FTimespan FromSeconds(double Seconds) { return {Seconds}; }
	static FTimespan FromMilliseconds(double Milliseconds) { return {Milliseconds / 1000}; }

	double StandInSeconds = 0;
};
