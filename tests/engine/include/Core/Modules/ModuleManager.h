#pragma once

#include "Modules/ModuleInterface.h"
#include "UObject/NameTypes.h"

namespace StandIn
{
bool RegisterModule(const char* Name, IModuleInterface* (*Create)(), bool bStartsWithEngine);
}

class FModuleManager
{
public:
	static FModuleManager& Get();
	IModuleInterface* LoadModule(FName Name);
	IModuleInterface* GetModule(FName Name);
	bool IsModuleLoaded(FName Name) const { return Get().GetModule(Name) != nullptr; }
	template <typename T> static T& LoadModuleChecked(FName Name) { Get().LoadModule(Name); return GetModuleChecked<T>(Name); }
	template <typename T> static T& GetModuleChecked(FName Name) { T* Module = GetModulePtr<T>(Name); check(Module); return *Module; }
	template <typename T> static T* GetModulePtr(FName Name) { return static_cast<T*>(Get().GetModule(Name)); }
};

#define IMPLEMENT_MODULE(Class, Name) [[maybe_unused]] static const bool StandInModule##Name = StandIn::RegisterModule(#Name, []() -> IModuleInterface* { return new (Class); }, true);
