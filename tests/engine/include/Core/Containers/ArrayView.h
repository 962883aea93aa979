#pragma once

#include "Containers/Array.h"

template <typename T, typename SizeType> class TArrayView
{
public:
	TArrayView() = default;
	TArrayView(T* Items, SizeType Count) : Data(Items), Used(Count) { check(Count >= 0); }
	template <typename Range> requires std::is_convertible_v<std::remove_pointer_t<decltype(StandIn::Declval<Range&>().GetData())> (*)[], T (*)[]> TArrayView(Range&& Items)
		: Data(Items.GetData()), Used(SizeType(Items.Num()))
	{
	}
	template <SIZE_T Count> TArrayView(T (&Items)[Count]) : Data(Items), Used(Count) {}
	TArrayView(std::initializer_list<std::remove_const_t<T>> Items) requires std::is_const_v<T> : TArrayView(Items.begin(), SizeType(Items.size())) {}

	SizeType Num() const { return Used; }
	bool IsEmpty() const { return Used == 0; }
	bool IsValidIndex(SizeType Index) const { return Index >= 0 && Index < Used; }
	T* GetData() const { return Data; }
	T& operator[](SizeType Index) const { check(IsValidIndex(Index)); return Data[Index]; }
	TArrayView Slice(SizeType Index, SizeType Count) const { check(Index >= 0 && Index + Count <= Used); return TArrayView(Data + Index, Count); }
	T* begin() const { return Data; }
	T* end() const { return Data + Used; }

private:
	T* Data = nullptr;
	SizeType Used = 0;
};

template <typename T> TArrayView<T> MakeArrayView(T* Items, int32 Count) { return TArrayView<T>(Items, Count); }
template <typename T, SIZE_T Count> TArrayView<T> MakeArrayView(T (&Items)[Count]) { return Items; }
template <typename Range> auto MakeArrayView(Range&& Items) -> TArrayView<std::remove_pointer_t<decltype(Items.GetData())>> { return Items; }
