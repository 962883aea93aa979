#pragma once // [P UeMcp EditorHandlers.cpp]

#include "MessageLogInitializationOptions.h"
#include "Modules/ModuleInterface.h"

class FMessageLogModule : public IModuleInterface // [P UeMcp EditorHandlers.cpp]
{
public:
	void RegisterLogListing(const FName& Name, const FText& Label, const FMessageLogInitializationOptions& Options = {}); // [P Voxel VoxelMessagesEditor.cpp]
	bool UnregisterLogListing(const FName& Name); // [P Flow FlowMessageLogListing.cpp]
};
