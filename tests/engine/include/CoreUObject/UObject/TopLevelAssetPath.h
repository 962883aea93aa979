#pragma once

#include "UObject/NameTypes.h"

struct FTopLevelAssetPath
{
	FTopLevelAssetPath() = default;
	FTopLevelAssetPath(FName InPackageName, FName InAssetName) : PackageName(InPackageName), AssetName(InAssetName) {}
	FName GetPackageName() const { return PackageName; }
	FName GetAssetName() const { return AssetName; }
	FString ToString() const { return PackageName.ToString() + TEXT(".") + AssetName.ToString(); }
	bool operator==(const FTopLevelAssetPath&) const = default;

private:
	FName PackageName;
	FName AssetName;
};
