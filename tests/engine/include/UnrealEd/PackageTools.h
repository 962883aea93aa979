#pragma once // [D Editor/UnrealEd/UPackageTools/ReloadPackages]

#include "UObject/Object.h"

enum class EReloadPackagesInteractionMode : uint8 { Interactive, AssumePositive, AssumeNegative }; // [D Editor/UnrealEd/EReloadPackagesInteractionMode@5.5]

class UPackageTools : public UObject // [D Editor/UnrealEd/UPackageTools/ReloadPackages]
{
public:
	struct FUnloadPackageParams // [D Editor/UnrealEd/UPackageTools/FUnloadPackageParams]
	{
		explicit FUnloadPackageParams(const TArray<UPackage*>& PackagesToUnload) : Packages(PackagesToUnload) {} // [D Editor/UnrealEd/UPackageTools/FUnloadPackageParams/__ctor@5.3]

		const TArray<UPackage*> Packages; // [D Editor/UnrealEd/UPackageTools/FUnloadPackageParams]
		FText OutErrorMessage; // [D Editor/UnrealEd/UPackageTools/FUnloadPackageParams]
		bool bUnloadDirtyPackages = false; // [D Editor/UnrealEd/UPackageTools/FUnloadPackageParams]
#if STANDIN_ENGINE_MINOR >= 5
		bool bResetTransBuffer = true; // [D Editor/UnrealEd/UPackageTools/FUnloadPackageParams]
#endif
	};

	static bool UnloadPackages(FUnloadPackageParams& Params); // [D Editor/UnrealEd/UPackageTools/UnloadPackages@5.3]
	static bool UnloadPackages(const TArray<UPackage*>& Packages); // [D Editor/UnrealEd/UPackageTools/UnloadPackages/1@5.3]
	static bool UnloadPackages(const TArray<UPackage*>& Packages, FText& OutError, bool bUnloadDirtyPackages = false); // [P Mcp McpSafeOperations.h]
	static bool ReloadPackages(const TArray<UPackage*>& Packages, FText& OutError, EReloadPackagesInteractionMode Mode); // [D Editor/UnrealEd/UPackageTools/ReloadPackages@5.3]
};
