#pragma once // [P Monolith MonolithUIStylingActions.cpp]

#include "Styling/SlateColor.h"

enum class ECheckBoxState : uint8 { Unchecked, Checked, Undetermined }; // [P Monolith MonolithGASAttributeBindingClassExtension.cpp]
enum class ETextOverflowPolicy : uint8 { Clip, Ellipsis }; // [P Plastic SPlasticSourceControlBranchRow.cpp]
