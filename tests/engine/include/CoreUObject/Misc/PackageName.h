#pragma once

#include "CoreMinimal.h"

class FPackageName
{
public:
	static const FString& GetAssetPackageExtension();
	static const FString& GetMapPackageExtension();
	static FString GetShortName(const FString& LongName);
	static FString GetLongPackagePath(const FString& LongName);
	static bool IsScriptPackage(const FString& LongName) { return LongName.StartsWith(TEXT("/Script/")); }
	static bool DoesPackageExist(const FString& LongName, FString* OutFilename = nullptr);
	static bool TryConvertLongPackageNameToFilename(const FString& LongName, FString& OutFilename, const FString& Extension = TEXT(""));
	static bool TryConvertFilenameToLongPackageName(const FString& Filename, FString& OutLongName);
	static FString LongPackageNameToFilename(const FString& LongName, const FString& Extension = TEXT(""));
};
