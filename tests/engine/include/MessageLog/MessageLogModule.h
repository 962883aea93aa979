#pragma once

#include "MessageLogInitializationOptions.h"
#include "Modules/ModuleInterface.h"

class FMessageLogModule : public IModuleInterface
{
public:
	void RegisterLogListing(const FName& Name, const FText& Label, const FMessageLogInitializationOptions& Options = {}); // [P Voxel VoxelMessagesEditor.cpp]
	bool UnregisterLogListing(const FName& Name);
};
