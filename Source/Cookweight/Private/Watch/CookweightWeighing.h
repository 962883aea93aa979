// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "cookweight_ffi.h"
#include "CoreMinimal.h"
#include "Library/CookweightRequest.h"
#include "Library/CookweightTask.h"

#include <atomic>

class FCookweightResult;
class FObjectPostSaveContext;
class UPackage;
struct FAssetData;

/** The open level against its budget. */
struct FCookweightLevelStatus
{
	FText Text;
	FText Tip;
	cw_state State = CW_STATE_NONE;
};

/** Weighs the maps in the background as the project changes, for the Map Cost tab, the status bar and the validator. */
class FCookweightWeighing : public TSharedFromThis<FCookweightWeighing>
{
public:
	/** Made on first use. It weighs nothing until it is ticked. */
	static FCookweightWeighing& Get();
	static void Release();

	/** The package of the level being edited. */
	static FString GetOpenLevel();

	void Tick(float DeltaTime);

	/** Null until the first weighing ends. */
	const TSharedPtr<FCookweightResult>& GetResult() const { return Result; }
	bool HasMaps() const;
	const FCookweightLevelStatus& GetStatus() const { return Status; }

	bool IsBusy() const { return bIsWanted || Task.IsRunning(); }
	float GetFraction() const { return Task.IsRunning() ? Task.GetFraction() : 0.0f; }

	/** An action on the chosen build, which follows the latest weighing. */
	FCookweightRequest MakeRequest(const TCHAR* Action) const;

	/** Any thread may call it. */
	void NoteChange() { bHasNewChange = true; }
	void WeighNow();
	void WeighIfOld();

	const FString& GetBuild() const { return BuildFolder; }
	void UseBuild(const FString& Folder);
	bool KeepsUpToDate() const { return bKeepsUpToDate; }
	void KeepUpToDate(bool bKeeps);

private:
	void Start();
	bool IsDue() const;
	void UpdateStatus();
	void ShowFailure(const FCookweightResult& Failed);
	void HandleAssetEvent(const FAssetData& Asset);
	void HandlePackageSaved(const FString& File, UPackage* Package, FObjectPostSaveContext Context);

	FString BuildFolder;
	bool bKeepsUpToDate = true;

	FCookweightTask Task;
	TSharedPtr<FCookweightResult> Result;

	std::atomic<bool> bHasNewChange = false;
	bool bIsOld = true;
	bool bIsWanted = false;
	float SecondsSinceChange = 0.0f;
	float SecondsWeighing = 0.0f;
	float SecondsSinceWeighing = 0.0f;

	FCookweightTask StatusTask;
	FString StatusLevel;
	FCookweightLevelStatus Status;
};
