#pragma once

#include "CoreMinimal.h"

struct FGeometry {};
