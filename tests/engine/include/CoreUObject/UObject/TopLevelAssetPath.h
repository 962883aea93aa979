#pragma once // [P UeMcp AssetHandlers.cpp]

#include "UObject/NameTypes.h"

struct FTopLevelAssetPath // [P PC PjcSubsystem.h]
{
	FTopLevelAssetPath() = default; // [U]
	FTopLevelAssetPath(FName InPackageName, FName InAssetName) : PackageName(InPackageName), AssetName(InAssetName) {} // [P UeMcp AnimationHandlers.cpp]
	FName GetPackageName() const { return PackageName; } // [U]
	FName GetAssetName() const { return AssetName; } // [P Monolith MonolithMaterialActions.cpp]
	FString ToString() const { return PackageName.ToString() + TEXT(".") + AssetName.ToString(); } // [P Mcp McpAutomationBridgeHelpers.h]
	bool operator==(const FTopLevelAssetPath&) const = default; // [U]

private:
	FName PackageName;
	FName AssetName;
};
