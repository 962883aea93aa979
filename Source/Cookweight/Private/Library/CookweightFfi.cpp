// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Library/CookweightFfi.h"

#include "HAL/PlatformProcess.h"
#include "Interfaces/IPluginManager.h"
#include "Library/CookweightText.h"
#include "Misc/Paths.h"

namespace CookweightLoading
{
#if PLATFORM_WINDOWS
static const TCHAR* const LibraryFile = TEXT("Win64/cookweight_ffi.dll");
#elif PLATFORM_MAC
static const TCHAR* const LibraryFile = TEXT("Mac/libcookweight_ffi.dylib");
#else
static const TCHAR* const LibraryFile = TEXT("Linux/libcookweight_ffi.so");
#endif

static TSharedPtr<FCookweightFfi> Loaded;

static FString FindLibrary()
{
	const TSharedPtr<IPlugin> Plugin = IPluginManager::Get().FindPlugin(TEXT("Cookweight"));
	const FString Base = Plugin.IsValid() ? Plugin->GetBaseDir() : FString();
	const FString Installed = Base / TEXT("Source/ThirdParty/CookweightFfi") / LibraryFile;
	// Building the module makes this copy, for those who sync binaries and no source.
	const FString Built = Base / TEXT("Binaries/ThirdParty") / LibraryFile;
	return FPaths::ConvertRelativePathToFull(!FPaths::FileExists(Installed) && FPaths::FileExists(Built) ? Built : Installed);
}

template <typename FunctionType>
static bool FindExport(void* Handle, const TCHAR* Name, FunctionType& OutFunction)
{
	OutFunction = reinterpret_cast<FunctionType>(FPlatformProcess::GetDllExport(Handle, Name));
	return OutFunction != nullptr;
}
}

TSharedPtr<FCookweightFfi> FCookweightFfi::Get(FString& OutError)
{
	if (!CookweightLoading::Loaded.IsValid())
	{
		const TSharedRef<FCookweightFfi> Library = MakeShared<FCookweightFfi>();
		const FString File = CookweightLoading::FindLibrary();
		const FString Fault = Library->Load(File);
		if (Fault.IsEmpty())
		{
			CookweightLoading::Loaded = Library;
		}
		else
		{
			OutError = FString::Printf(
				TEXT("Cookweight's library %s %s. Install the whole plugin again, from a release or with `cargo xtask install`."), *File,
				*Fault);
		}
	}
	return CookweightLoading::Loaded;
}

void FCookweightFfi::Release()
{
	CookweightLoading::Loaded.Reset();
}

FCookweightFfi::~FCookweightFfi()
{
	// The code itself stays mapped, since engine threads that called it may still hold its thread-local data.
	if (GameContext != nullptr)
	{
		FreeContext(GameContext);
		FreeContext(BackgroundContext);
	}
}

FString FCookweightFfi::Load(const FString& File)
{
	using CookweightLoading::FindExport;

	if (!FPaths::FileExists(File))
	{
		return TEXT("is missing");
	}
	void* Handle = FPlatformProcess::GetDllHandle(*File);
	if (Handle == nullptr)
	{
		return TEXT("cannot be loaded: it is damaged, blocked, or built for another system");
	}

	decltype(&cw_abi_version) AbiVersion = nullptr;
	decltype(&cw_context_new) NewContext = nullptr;
	const bool bMatches = FindExport(Handle, TEXT("cw_abi_version"), AbiVersion) && AbiVersion() == CW_ABI_VERSION
		&& FindExport(Handle, TEXT("cw_context_new"), NewContext) && FindExport(Handle, TEXT("cw_context_free"), FreeContext)
		&& FindExport(Handle, TEXT("cw_last_error"), LastError) && FindExport(Handle, TEXT("cw_run"), Run)
		&& FindExport(Handle, TEXT("cw_result_view"), ViewResult) && FindExport(Handle, TEXT("cw_result_json"), ResultToJson)
		&& FindExport(Handle, TEXT("cw_result_rows"), FindRows) && FindExport(Handle, TEXT("cw_result_total"), AddUpTicks)
		&& FindExport(Handle, TEXT("cw_result_treemap"), LayOutTreemap) && FindExport(Handle, TEXT("cw_fits"), Fits)
		&& FindExport(Handle, TEXT("cw_result_free"), FreeResult);
	if (!bMatches)
	{
		FPlatformProcess::FreeDllHandle(Handle);
		return TEXT("is from another version of the plugin");
	}
	if (NewContext(0, &GameContext) != CW_STATUS_OK || NewContext(0, &BackgroundContext) != CW_STATUS_OK)
	{
		return FString::Printf(TEXT("could not start: %s"), *CookweightText::ToString(LastError()));
	}
	return FString();
}
