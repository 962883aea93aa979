#pragma once

#include "Containers/ContainersFwd.h"
#include "HAL/UnrealMemory.h"
#include "Templates/UnrealTemplate.h"

/** Moves its elements as raw bytes, so a type that points into itself breaks here as it does in the engine. */
template <typename T, typename Allocator> class TArray
{
public:
	using SizeType = typename Allocator::SizeType;
	using ElementType = T;

	TArray() = default;
	TArray(std::initializer_list<T> Items) { Append(Items.begin(), SizeType(Items.size())); }
	TArray(const T* Items, SizeType Count) { Append(Items, Count); }
	template <typename U, typename Size> explicit TArray(const TArrayView<U, Size>& View) { Append(View.GetData(), View.Num()); }
	template <typename U, typename Other> explicit TArray(const TArray<U, Other>& Items) { Append(Items); }
	TArray(const TArray& Other) { Append(Other.Data, Other.Used); }
	TArray(TArray&& Other) noexcept { Exchange(Other); }
	TArray& operator=(TArray Other) noexcept { Exchange(Other); return *this; }
	~TArray() { Reset(); FMemory::Free(Data); }

	SizeType Num() const { return Used; }
	bool IsEmpty() const { return Used == 0; }
	bool IsValidIndex(SizeType Index) const { return Index >= 0 && Index < Used; }
	T* GetData() { return Data; }
	const T* GetData() const { return Data; }
	T& operator[](SizeType Index) { check(IsValidIndex(Index)); return Data[Index]; }
	const T& operator[](SizeType Index) const { check(IsValidIndex(Index)); return Data[Index]; }
	T& Last() { return (*this)[Used - 1]; }
	const T& Last() const { return (*this)[Used - 1]; }
	T* begin() { return Data; }
	T* end() { return Data + Used; }
	const T* begin() const { return Data; }
	const T* end() const { return Data + Used; }

	template <typename... Args> SizeType Emplace(Args&&... Values) { const SizeType Index = AddUninitialized(1); new (Data + Index) T(Forward<Args>(Values)...); return Index; }
	template <typename... Args> T& Emplace_GetRef(Args&&... Values) { Emplace(Forward<Args>(Values)...); return Last(); }
	SizeType Add(const T& Item) { check(&Item < begin() || &Item >= end()); return Emplace(Item); }
	SizeType Add(T&& Item) { return Emplace(MoveTemp(Item)); }
	T& Add_GetRef(T Item) { return Emplace_GetRef(MoveTemp(Item)); }
	T& AddDefaulted_GetRef() { return Emplace_GetRef(); }
	SizeType AddUnique(const T& Item) { const SizeType Index = Find(Item); return Index == INDEX_NONE ? Add(Item) : Index; }
	SizeType AddUninitialized(SizeType Count) { check(Count >= 0); if (Used + Count > Room) { Reserve(Used * 2 + Count); } Used += Count; return Used - Count; }
	void Append(const T* Items, SizeType Count)
	{
		if constexpr (std::is_arithmetic_v<T>)
		{
			const SizeType Index = AddUninitialized(Count);
			FMemory::Memcpy(Data + Index, Items, Bytes(Count));
		}
		else
		{
			for (SizeType Index = 0; Index < Count; ++Index) { Emplace(Items[Index]); }
		}
	}
	template <typename U, typename Other> void Append(const TArray<U, Other>& Items) { for (const U& Item : Items) { Emplace(Item); } }
	template <typename U, typename Size> void Append(const TArrayView<U, Size>& Items) { for (const U& Item : Items) { Emplace(Item); } }
	void Append(std::initializer_list<T> Items) { Append(Items.begin(), SizeType(Items.size())); }
	SizeType Insert(T Item, SizeType Index)
	{
		check(Index >= 0 && Index <= Used);
		AddUninitialized(1);
		FMemory::Memmove(Data + Index + 1, Data + Index, Bytes(Used - Index - 1));
		new (Data + Index) T(MoveTemp(Item));
		return Index;
	}
	void Init(const T& Item, SizeType Count) { Reset(Count); while (Used < Count) { Emplace(Item); } }
	void Reserve(SizeType Count)
	{
		if (Count > Room)
		{
			T* Larger = static_cast<T*>(FMemory::Memcpy(FMemory::Malloc(Bytes(Count)), Data, Bytes(Used)));
			FMemory::Free(Data);
			Data = Larger;
			Room = Count;
		}
	}
	void SetNum(SizeType Count) { Truncate(Count); Reserve(Count); while (Used < Count) { Emplace(); } }
	void SetNumUninitialized(SizeType Count) { Truncate(Count); Reserve(Count); Used = Count; }
	void SetNumZeroed(SizeType Count) { Truncate(Count); const SizeType Old = Used; SetNumUninitialized(Count); FMemory::Memzero(Data + Old, Bytes(Count - Old)); }
	void Reset(SizeType Slack = 0) { Truncate(0); Reserve(Slack); }
	void Empty(SizeType Slack = 0) { *this = TArray(); Reserve(Slack); }
	void RemoveAt(SizeType Index) { (*this)[Index].~T(); --Used; FMemory::Memmove(Data + Index, Data + Index + 1, Bytes(Used - Index)); }
	template <typename Predicate> SizeType RemoveAll(const Predicate& Matches)
	{
		const SizeType Old = Used;
		for (SizeType Index = Used; Index-- > 0;) { if (Matches(Data[Index])) { RemoveAt(Index); } }
		return Old - Used;
	}
	SizeType Remove(const T& Item) { return RemoveAll([&Item](const T& Each) { return Each == Item; }); }
	T Pop() { T Item = MoveTemp(Last()); Truncate(Used - 1); return Item; }

	template <typename Predicate> SizeType IndexOfByPredicate(const Predicate& Matches) const
	{
		for (SizeType Index = 0; Index < Used; ++Index) { if (Matches((*this)[Index])) { return Index; } }
		return INDEX_NONE;
	}
	template <typename Key> SizeType IndexOfByKey(const Key& Wanted) const { return IndexOfByPredicate([&Wanted](const T& Each) { return Each == Wanted; }); }
	SizeType Find(const T& Item) const { return IndexOfByKey(Item); }
	template <typename Key> bool Contains(const Key& Wanted) const { return IndexOfByKey(Wanted) != INDEX_NONE; }
	template <typename Predicate> bool ContainsByPredicate(const Predicate& Matches) const { return IndexOfByPredicate(Matches) != INDEX_NONE; }
	template <typename Predicate> T* FindByPredicate(const Predicate& Matches) { const SizeType Index = IndexOfByPredicate(Matches); return Index < 0 ? nullptr : Data + Index; }
	template <typename Predicate> const T* FindByPredicate(const Predicate& Matches) const { return const_cast<TArray*>(this)->FindByPredicate(Matches); }
	template <typename Predicate> TArray FilterByPredicate(const Predicate& Matches) const { TArray Kept; for (const T& Item : *this) { if (Matches(Item)) { Kept.Add(Item); } } return Kept; }
	bool operator==(const TArray& Other) const
	{
		SizeType Same = 0;
		while (Same < Used && Same < Other.Used && Data[Same] == Other.Data[Same]) { ++Same; }
		return Same == Used && Same == Other.Used;
	}

	/** An array of raw pointers is sorted by what they point to. */
	template <typename Predicate> void StableSort(const Predicate& Less)
	{
		for (SizeType Next = 1; Next < Used; ++Next)
		{
			for (SizeType At = Next; At > 0 && Less(Target(Data[At]), Target(Data[At - 1])); --At) { Swap(Data[At], Data[At - 1]); }
		}
	}
	template <typename Predicate> void Sort(const Predicate& Less) { StableSort(Less); }
	void Sort() { StableSort([](const auto& A, const auto& B) { return A < B; }); }

private:
	static SIZE_T Bytes(SizeType Count) { return SIZE_T(Count) * sizeof(T[1]); }
	static auto& Target(T& Item) { if constexpr (std::is_pointer_v<T>) { return *Item; } else { return Item; } }
	void Truncate(SizeType Count)
	{
		check(Count >= 0);
		if constexpr (std::is_trivially_destructible_v<T>) { Used = Count < Used ? Count : Used; }
		while (Used > Count) { Data[--Used].~T(); }
	}
	void Exchange(TArray& Other) { Swap(Data, Other.Data); Swap(Used, Other.Used); Swap(Room, Other.Room); }

	T* Data = nullptr;
	SizeType Used = 0;
	SizeType Room = 0;
};
