#pragma once

#include "Containers/Array.h"
#include "Templates/TypeHash.h"

namespace StandIn
{
/** The index of Key among Items, by its hash and then by equality. A scan is enough at the size of a test. */
template <typename Item, typename Key, typename KeyOf> int32 FindHashed(const TArray<Item>& Items, const Key& Wanted, KeyOf Project)
{
	const uint32 Hash = GetTypeHash(Wanted);
	return Items.IndexOfByPredicate([&](const Item& Each) { return Project(Each) == Wanted && GetTypeHash(Project(Each)) == Hash; });
}
}

template <typename T> class TSet
{
public:
	TSet() = default;
	TSet(std::initializer_list<T> Initial) { for (const T& Item : Initial) { Add(Item); } }
	explicit TSet(const TArray<T>& Initial) { Append(Initial); }

	void Add(const T& Item, bool* bOutAlreadyThere = nullptr)
	{
		const bool bThere = Contains(Item);
		if (!bThere) { Items.Add(Item); }
		if (bOutAlreadyThere) { *bOutAlreadyThere = bThere; }
	}
	void Append(const TArray<T>& More) { for (const T& Item : More) { Add(Item); } }
	bool Contains(const T& Item) const { return StandIn::FindHashed(Items, Item, [](const T& Each) -> const T& { return Each; }) != INDEX_NONE; }
	int32 Remove(const T& Item) { return Items.Remove(Item); }
	int32 Num() const { return Items.Num(); }
	bool IsEmpty() const { return Items.IsEmpty(); }
	void Reset() { Items.Reset(); }
	void Empty() { Items.Empty(); }
	TArray<T> Array() const { return Items; }
	const T* begin() const { return Items.begin(); }
	const T* end() const { return Items.end(); }

private:
	TArray<T> Items;
};
