#pragma once

#include "Containers/UnrealString.h"

/** As in the engine, the folders are relative to the executable's until ConvertRelativePathToFull is called. */
class FPaths
{
public:
	static FString GetProjectFilePath();
	static FString ProjectDir();
	static FString ProjectConfigDir();
	static FString ProjectContentDir();
	static FString ProjectSavedDir();
	static FString EngineDir();
	static FString ConvertRelativePathToFull(const FString& Path);
	static FString ConvertRelativePathToFull(const FString& Base, const FString& Path);
	static FString GetPath(const FString& Path);
	static FString GetCleanFilename(const FString& Path);
	static bool IsRelative(const FString& Path);
	static bool FileExists(const FString& Path);
	static bool DirectoryExists(const FString& Path);
	template <typename... Parts> static FString Combine(const FString& First, const Parts&... Rest) { return (First / ... / FString(Rest)); }
};
