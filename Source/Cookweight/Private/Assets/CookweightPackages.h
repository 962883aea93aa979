// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "cookweight_ffi.h"
#include "CoreMinimal.h"

class FCookweightRegistry;
class UObject;

/** Loads, saves and unloads packages. It keeps names, never pointers. An FString result is an error, or empty. */
class FCookweightPackages
{
public:
	explicit FCookweightPackages(FCookweightRegistry& InRegistry);

	/** The package's asset, which may still be building, or null. */
	UObject* Load(const FString& PackageName);

	/** Unloads what Load brought in since the last call, and nothing that the user already had. */
	void Unload();

	bool HasUnsavedEdits(const FString& PackageName) const;

	/** Drops what is in memory for what is in the file. */
	FString Reload(const FString& PackageName, const FString& File);

	/** The package's asset if it is in memory, or null. */
	static UObject* FindLoaded(const FString& PackageName);

	/** Waits for one asset's build. Null is allowed. */
	static void FinishBuilding(UObject* Asset);

	/** Waits once, for those of the named packages that are loaded. */
	static void FinishBuilds(const cw_pairs& Packages);

	/** These bracket a change. The build that follows is not waited for. */
	static void BeginEdit(UObject& Asset);
	static void EndEdit(UObject& Asset);

	static FString Save(UObject& Asset);

	/** Lets go of a loaded package's file, so that it can be replaced. */
	static void CloseFile(const FString& PackageName);

private:
	/** Gives the packages that were not noted before. */
	TArray<FName> NoteWhatWillLoad(FName PackageName);

	FCookweightRegistry& Registry;
	TSet<FName> LoadedHere;
};
