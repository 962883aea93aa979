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

	const cw_row_facts& GetFacts(int32 Row) const { return View.row_facts[Row]; }

	/** How the whole result stands against its budgets. */
	cw_state GetState() const { return View.state; }

	/** The column whose cells take the colour of their row's state, or INDEX_NONE. */
	int32 GetStateColumn() const;

	/** The rows that hold every word of Search, in the order of a column, or with INDEX_NONE in the library's own. */
	TArray<uint32> FindRows(int32 Column, bool bDescending, const FString& Search, bool bShowsLeftAlone) const;

	/** What the ticked rows come to. There is one tick for each row. */
	FString GetTotal(const TArray<bool>& Ticks) const;

	/** Their labels last as long as this result. */
	TArray<cw_tile> LayOutTreemap(float Width, float Height) const;

	TArrayView<const cw_picture> GetPictures() const;

	/** Whether the pictures are before and after, and not a strip of LODs. */
	bool DoPicturesFlip() const { return View.pictures_flip; }

	bool FindValue(const FString& Name, FString& OutValue) const;

	/** Empty if there is no such value. */
	FString GetValue(const TCHAR* Name) const;

private:
	TSharedPtr<FCookweightFfi> Library;
	cw_status Status;
	cw_result* Handle = nullptr;
	cw_view View = {};
	FString Summary;
};
