#pragma once // [D Editor/UnrealEd/UPackageTools/ReloadPackages]

#include "UObject/Object.h"

enum class EReloadPackagesInteractionMode : uint8 { Interactive, AssumePositive, AssumeNegative }; // [D Editor/UnrealEd/EReloadPackagesInteractionMode@5.5]

class UPackageTools : public UObject // [D Editor/UnrealEd/UPackageTools/ReloadPackages]
{
public:
	static bool UnloadPackages(const TArray<UPackage*>& Packages); // [D Editor/UnrealEd/UPackageTools/UnloadPackages/1@5.3]
	static bool UnloadPackages(const TArray<UPackage*>& Packages, FText& OutError, bool bUnloadDirtyPackages = false); // [P Mcp McpSafeOperations.h]
	static bool ReloadPackages(const TArray<UPackage*>& Packages, FText& OutError, EReloadPackagesInteractionMode Mode); // [D Editor/UnrealEd/UPackageTools/ReloadPackages@5.3]
};
