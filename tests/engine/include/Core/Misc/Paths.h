#pragma once // [P Cesium CesiumRuntime.cpp]

#include "Containers/UnrealString.h"

/** As in the engine, the folders are relative to the executable's until ConvertRelativePathToFull is called. */
class FPaths // [P PC PjcSubsystem.cpp]
{
public:
	static FString GetProjectFilePath(); // [P Monolith MonolithGASAttributeActions.cpp]
	static FString ProjectDir(); // [P PC PjcSubsystem.cpp]
	static FString ProjectConfigDir(); // [P PC PjcSubsystem.cpp]
	static FString ProjectContentDir(); // [P PC PjcSubsystem.cpp]
	static FString ProjectSavedDir(); // [P Cesium Cesium3DTileset.cpp]
	static FString EngineDir(); // [P Monolith MonolithSourceActions.cpp]
	static FString ConvertRelativePathToFull(const FString& Path); // [P PC PjcSubsystem.cpp]
	static FString ConvertRelativePathToFull(const FString& Base, const FString& Path); // [P Houdini HoudiniToolsEditor.cpp]
	static FString GetPath(const FString& Path); // [P PC PjcSubsystem.cpp]
	static FString GetCleanFilename(const FString& Path); // [P Cesium CesiumSourceControl.cpp]
	static bool IsRelative(const FString& Path); // [P Monolith MonolithEditorActions.cpp]
	static bool FileExists(const FString& Path); // [P PC PjcSubsystem.cpp]
	static bool DirectoryExists(const FString& Path); // [P Monolith MonolithConfigActions.cpp]
	template <typename... Parts> static FString Combine(const FString& First, const Parts&... Rest) { return (First / ... / FString(Rest)); } // [P Cesium Cesium3DTileset.cpp]
};
