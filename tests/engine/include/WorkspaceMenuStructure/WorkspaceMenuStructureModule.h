#pragma once // [P OUU OUUMaterialAnalyzer.cpp]
#include "CoreMinimal.h"

class IWorkspaceMenuStructure;

namespace WorkspaceMenu
{
const IWorkspaceMenuStructure& GetMenuStructure(); // [P OUU OUUMaterialAnalyzer.cpp]
}
