// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "cookweight_ffi.h"
#include "CoreMinimal.h"

/** The loaded library and its worker threads, which stop when the last owner lets go. */
class FCookweightFfi
{
public:
	/** Loads the library on first use. Null, with what the user should do, if it is missing or does not match. */
	static TSharedPtr<FCookweightFfi> Get(FString& OutError);
	static void Release();

	FCookweightFfi() = default;
	FCookweightFfi(const FCookweightFfi&) = delete;
	FCookweightFfi& operator=(const FCookweightFfi&) = delete;
	~FCookweightFfi();

	/** Two pools of threads, so that the game thread never waits behind work in the background. */
	cw_context* GameContext = nullptr;
	cw_context* BackgroundContext = nullptr;

	decltype(&cw_last_error) LastError = nullptr;
	decltype(&cw_run) Run = nullptr;
	decltype(&cw_result_view) ViewResult = nullptr;
	decltype(&cw_result_json) ResultToJson = nullptr;
	decltype(&cw_result_rows) FindRows = nullptr;
	decltype(&cw_result_total) AddUpTicks = nullptr;
	decltype(&cw_result_treemap) LayOutTreemap = nullptr;
	decltype(&cw_fits) Fits = nullptr;
	decltype(&cw_result_free) FreeResult = nullptr;

private:
	/** Gives what is wrong with the file, or nothing. */
	FString Load(const FString& File);

	decltype(&cw_context_free) FreeContext = nullptr;
};
