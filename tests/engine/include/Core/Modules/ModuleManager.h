#pragma once // [P Cesium dev.cpp]

#include "Modules/ModuleInterface.h"
#include "UObject/NameTypes.h"

namespace StandIn
{
bool RegisterModule(const char* Name, IModuleInterface* (*Create)(), bool bStartsWithEngine);
}

class FModuleManager // [P PC PjcSubsystem.cpp]
{
public:
	static FModuleManager& Get(); // [P PC PjcSubsystem.cpp]
	IModuleInterface* LoadModule(FName Name); // [P Monolith MonolithEditorActions.cpp]
	IModuleInterface* GetModule(FName Name); // [P Git GitSourceControlProvider.cpp]
	bool IsModuleLoaded(FName Name) const { return Get().GetModule(Name) != nullptr; } // [P PC PjcSubsystem.cpp]
	template <typename T> static T& LoadModuleChecked(FName Name) { Get().LoadModule(Name); return GetModuleChecked<T>(Name); } // [P PC PjcSubsystem.cpp]
	template <typename T> static T& GetModuleChecked(FName Name) { T* Module = GetModulePtr<T>(Name); check(Module); return *Module; } // [P Cesium CesiumGlobeAnchorCustomization.cpp]
	template <typename T> static T* GetModulePtr(FName Name) { return static_cast<T*>(Get().GetModule(Name)); } // [P Cesium CesiumEditor.cpp]
};

#define IMPLEMENT_MODULE(Class, Name) [[maybe_unused]] static const bool StandInModule##Name = StandIn::RegisterModule(#Name, []() -> IModuleInterface* { return new (Class); }, true);
