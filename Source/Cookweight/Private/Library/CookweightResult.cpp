// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Library/CookweightResult.h"

#include "Library/CookweightFfi.h"
#include "Library/CookweightText.h"

namespace CookweightResultArrays
{
/** Calls a function of the library that fills an array and says how many items it has, again if the guess was too low. */
template <typename ItemType, typename FunctionType>
static TArray<ItemType> Collect(int32 Guess, const FunctionType& Fill)
{
	TArray<ItemType> Items;
	size_t Count = 0;
	Items.SetNum(Guess);
	Fill(Items.GetData(), static_cast<size_t>(Guess), &Count);
	Items.SetNum(static_cast<int32>(Count));
	if (Items.Num() > Guess)
	{
		Fill(Items.GetData(), Count, &Count);
	}
	return Items;
}
}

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

int32 FCookweightResult::GetStateColumn() const
{
	return View.state_column < View.column_count ? static_cast<int32>(View.state_column) : INDEX_NONE;
}

TArray<uint32> FCookweightResult::FindRows(int32 Column, bool bDescending, const FString& Search, bool bShowsLeftAlone) const
{
	if (Handle == nullptr)
	{
		return TArray<uint32>();
	}
	FCookweightStrings Strings;
	const char* Words = Strings.Keep(Search);
	const size_t SortedBy = Column == INDEX_NONE ? SIZE_MAX : static_cast<size_t>(Column);
	return CookweightResultArrays::Collect<uint32>(GetNumRows(),
		[&](uint32* OutRows, size_t Capacity, size_t* OutCount)
		{ Library->FindRows(Handle, SortedBy, bDescending, Words, bShowsLeftAlone, OutRows, Capacity, OutCount); });
}

FString FCookweightResult::GetTotal(const TArray<bool>& Ticks) const
{
	if (Handle == nullptr)
	{
		return FString();
	}
	const TArray<char> Text = CookweightResultArrays::Collect<char>(512,
		[&](char* OutText, size_t Capacity, size_t* OutCount)
		{ Library->AddUpTicks(Handle, Ticks.GetData(), static_cast<size_t>(Ticks.Num()), OutText, Capacity, OutCount); });
	return Text.Num() > 0 ? CookweightText::ToString(Text.GetData()) : FString();
}

TArray<cw_tile> FCookweightResult::LayOutTreemap(float Width, float Height) const
{
	if (Handle == nullptr)
	{
		return TArray<cw_tile>();
	}
	return CookweightResultArrays::Collect<cw_tile>(512,
		[&](cw_tile* OutTiles, size_t Capacity, size_t* OutCount)
		{ Library->LayOutTreemap(Handle, Width, Height, OutTiles, Capacity, OutCount); });
}

TArrayView<const cw_picture> FCookweightResult::GetPictures() const
{
	return TArrayView<const cw_picture>(View.pictures, static_cast<int32>(View.picture_count));
}

bool FCookweightResult::FindValue(const FString& Name, FString& OutValue) const
{
	for (const cw_pair& Pair : CookweightText::AsView(View.values))
	{
		if (CookweightText::ToString(Pair.name) == Name)
		{
			OutValue = CookweightText::ToString(Pair.value);
			return true;
		}
	}
	return false;
}

FString FCookweightResult::GetValue(const TCHAR* Name) const
{
	FString Value;
	FindValue(Name, Value);
	return Value;
}
