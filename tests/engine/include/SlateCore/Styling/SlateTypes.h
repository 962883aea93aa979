#pragma once // [P Monolith MonolithUIStylingActions.cpp]

#include "Styling/SlateColor.h"

enum class ECheckBoxState : uint8 { Unchecked, Checked, Undetermined }; // [P Monolith MonolithGASAttributeBindingClassExtension.cpp]
