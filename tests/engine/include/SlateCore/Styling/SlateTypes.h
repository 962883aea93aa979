#pragma once

#include "Styling/SlateColor.h"

enum class ECheckBoxState : uint8 { Unchecked, Checked, Undetermined };
