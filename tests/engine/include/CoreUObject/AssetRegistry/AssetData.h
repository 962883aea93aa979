#pragma once

#include "Templates/Casts.h"
#include "UObject/Class.h"

struct FAssetData
{
	FAssetData() = default;
	FAssetData(const UObject* Asset);
	bool IsValid() const { return !PackageName.IsNone(); }
	FString GetObjectPathString() const { return PackageName.ToString() + TEXT(".") + AssetName.ToString(); }
	UObject* GetAsset() const { return LoadObject<UObject>(nullptr, *GetObjectPathString()); }

	FName PackageName;
	FName PackagePath;
	FName AssetName;
	FTopLevelAssetPath AssetClassPath;
};
