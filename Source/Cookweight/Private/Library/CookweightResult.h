// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "cookweight_ffi.h"
#include "CoreMinimal.h"

class FCookweightFfi;

/** What an action gave: a summary, a table and messages, all worded by the library. It never changes. */
class FCookweightResult
{
public:
	/** Takes ownership of the handle. */
	FCookweightResult(const TSharedPtr<FCookweightFfi>& InLibrary, cw_status InStatus, cw_result* InHandle);

	/** For when the library gave no result. */
	FCookweightResult(cw_status InStatus, const FString& Error);

	FCookweightResult(const FCookweightResult&) = delete;
	FCookweightResult& operator=(const FCookweightResult&) = delete;
	~FCookweightResult();

	int32 GetExitCode() const { return static_cast<int32>(Status); }
	const FString& GetSummary() const { return Summary; }
	const cw_result* GetHandle() const { return Handle; }

	/** Whether the action stopped with an error. */
	bool HasFailed() const;

	/** Whether the rows are changes that running again with Apply would make. */
	bool CanApply() const { return View.can_apply; }

	FString GetJson() const;
	TArrayView<const cw_message> GetMessages() const;
	TArrayView<const cw_column> GetColumns() const;
	int32 GetNumRows() const { return static_cast<int32>(View.row_count); }
	const cw_cell& GetCell(int32 Row, int32 Column) const;

	/** The package that a row is about. */
	FString GetPackageName(int32 Row) const;

	/** The rows' indices, in the order of a column. */
	TArray<uint32> Sort(int32 Column, bool bDescending) const;

private:
	TSharedPtr<FCookweightFfi> Library;
	cw_status Status;
	cw_result* Handle = nullptr;
	cw_view View = {};
	FString Summary;
};
