#pragma once // [P OUU OUUMaterialAnalyzer.cpp]
#include "Framework/Docking/WorkspaceItem.h"

class IWorkspaceMenuStructure // [P Houdini HoudiniEngineEditor.cpp]
{
public:
	TSharedRef<FWorkspaceItem> GetDeveloperToolsAuditCategory() const { return MakeShared<FWorkspaceItem>(); } // [P OUU OUUMaterialAnalyzer.cpp]
};
