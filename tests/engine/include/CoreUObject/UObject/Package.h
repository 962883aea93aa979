#pragma once

#include "UObject/Object.h"

class FObjectPostSaveContext;
struct FSavePackageArgs;

class UPackage : public UObject
{
	STANDIN_CLASS(UPackage, UObject)

	bool IsDirty() const { return bDirty; }
	void SetDirtyFlag(bool bIsDirty) { bDirty = bIsDirty; }
	void FullyLoad() {}
	UObject* FindAssetInPackage() const;
	static bool SavePackage(UPackage* Package, UObject* Asset, const TCHAR* Filename, const FSavePackageArgs& Args);
	static TMulticastDelegate<void(const FString&, UPackage*, FObjectPostSaveContext)> PackageSavedWithContextEvent;

private:
	bool bDirty = false;
};
