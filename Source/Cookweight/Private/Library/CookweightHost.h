// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "Assets/CookweightMeshReader.h"
#include "Assets/CookweightPackages.h"
#include "Assets/CookweightRegistry.h"
#include "cookweight_ffi.h"
#include "CoreMinimal.h"
#include "ImageCore.h"
#include "Library/CookweightText.h"

class ICookweightProgress;

/** Answers the library's calls during one action. They all arrive on the thread that runs it. */
class FCookweightHost
{
public:
	enum class EThread : uint8
	{
		Game,
		/** Only progress and the Asset Registry are offered. */
		Background,
	};

	/** Make it on the game thread. */
	FCookweightHost(ICookweightProgress& InProgress, EThread InThread);

	cw_host GetCallbacks();
	bool IsOnGameThread() const { return Thread == EThread::Game; }

private:
	void AddRegistryCallbacks(cw_host& Callbacks) const;
	void AddAssetCallbacks(cw_host& Callbacks) const;
	void AddPropertyCallbacks(cw_host& Callbacks) const;
	void AddPackageCallbacks(cw_host& Callbacks) const;

	/** The host behind a callback. It drops the last answer, which the library has copied by now. */
	static FCookweightHost& Enter(void* User);

	/** Null when there is no error, as the library expects. */
	const char* Answer(const FString& Error);

	/** Loads a package's asset and gives it to a function that returns an error, or nothing. */
	template <typename AssetType, typename FunctionType>
	const char* WithAsset(const char* PackageName, const FunctionType& Function);

	ICookweightProgress& Progress;
	EThread Thread;
	FCookweightRegistry Registry;
	FCookweightPackages Packages;

	FCookweightStrings Strings;
	FImage Pixels;
	FCookweightMeshReader MeshReader;
};
