// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Library/CookweightResult.h"

#include "Library/CookweightFfi.h"
#include "Library/CookweightText.h"

FCookweightResult::FCookweightResult(const TSharedPtr<FCookweightFfi>& InLibrary, cw_status InStatus, cw_result* InHandle)
	: Library(InLibrary)
	, Status(InStatus)
	, Handle(InHandle)
{
	const cw_view* Found = nullptr;
	if (Library->ViewResult(Handle, &Found) == CW_STATUS_OK)
	{
		View = *Found;
	}
	Summary = CookweightText::ToString(Found != nullptr ? View.summary : Library->LastError());
}

FCookweightResult::FCookweightResult(cw_status InStatus, const FString& Error)
	: Status(InStatus)
	, Summary(Error)
{
}

FCookweightResult::~FCookweightResult()
{
	if (Handle != nullptr)
	{
		Library->FreeResult(Handle);
	}
}

bool FCookweightResult::HasFailed() const
{
	return Status == CW_STATUS_FAILED || Status == CW_STATUS_BAD_ARGUMENT || Status == CW_STATUS_PANICKED;
}

FString FCookweightResult::GetJson() const
{
	const char* Json = nullptr;
	if (Handle != nullptr)
	{
		Library->ResultToJson(Handle, &Json);
	}
	return CookweightText::ToString(Json);
}

TArrayView<const cw_message> FCookweightResult::GetMessages() const
{
	return TArrayView<const cw_message>(View.messages, static_cast<int32>(View.message_count));
}

TArrayView<const cw_column> FCookweightResult::GetColumns() const
{
	return TArrayView<const cw_column>(View.columns, static_cast<int32>(View.column_count));
}

const cw_cell& FCookweightResult::GetCell(int32 Row, int32 Column) const
{
	return View.rows[Row].cells[Column];
}

FString FCookweightResult::GetPackageName(int32 Row) const
{
	return CookweightText::ToString(View.rows[Row].package);
}

TArray<uint32> FCookweightResult::Sort(int32 Column, bool bDescending) const
{
	TArray<uint32> Order;
	Order.Reserve(GetNumRows());
	for (int32 Row = 0; Row < GetNumRows(); ++Row)
	{
		Order.Add(static_cast<uint32>(Row));
	}
	if (Handle != nullptr && Column != INDEX_NONE)
	{
		Library->SortResult(Handle, static_cast<size_t>(Column), bDescending, Order.GetData(), View.row_count);
	}
	return Order;
}
