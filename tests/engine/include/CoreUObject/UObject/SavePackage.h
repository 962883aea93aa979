#pragma once // [D Runtime/CoreUObject/UObject/FSavePackageArgs@5.1]

#include "UObject/ObjectMacros.h"

struct FSavePackageArgs // [D Runtime/CoreUObject/UObject/FSavePackageArgs@5.1]
{
	EObjectFlags TopLevelFlags = RF_NoFlags; // [D Runtime/CoreUObject/UObject/FSavePackageArgs@5.1]
	uint32 SaveFlags = SAVE_None; // [D Runtime/CoreUObject/UObject/FSavePackageArgs@5.1]
	/** Left as it is and without SAVE_NoError, a failed save ends the process. */
	FOutputDevice* Error = nullptr; // [D Runtime/CoreUObject/UObject/FSavePackageArgs@5.1]
};
