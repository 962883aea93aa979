#pragma once

#include "CoreMinimal.h"

struct FKey {};
