#pragma once

#include "Containers/Set.h"
#include "Templates/Tuple.h"

template <typename K, typename V> class TMap
{
	struct FInitial
	{
		K Key;
		V Value;
	};

public:
	using ElementType = TPair<K, V>;

	TMap() = default;
	TMap(std::initializer_list<FInitial> Initial) { for (const FInitial& Pair : Initial) { Add(Pair.Key, Pair.Value); } }

	V& Add(K Key, V Value)
	{
		V* Old = Find(Key);
		return Old ? *Old = MoveTemp(Value) : Pairs.Emplace_GetRef(MoveTemp(Key), MoveTemp(Value)).Value;
	}
	V& Add(K Key) { return Add(MoveTemp(Key), V()); }
	void Append(const TMap& Other) { for (const ElementType& Pair : Other) { Add(Pair.Key, Pair.Value); } }
	V* Find(const K& Key) { const int32 Index = IndexOf(Key); return Index == INDEX_NONE ? nullptr : &Pairs[Index].Value; }
	const V* Find(const K& Key) const { return const_cast<TMap*>(this)->Find(Key); }
	V& FindOrAdd(const K& Key) { V* Old = Find(Key); return Old ? *Old : Add(Key); }
	V FindRef(const K& Key) const { const V* Value = Find(Key); return Value ? *Value : V(); }
	V& operator[](const K& Key) { return Pairs[IndexOf(Key)].Value; }
	const V& operator[](const K& Key) const { return Pairs[IndexOf(Key)].Value; }
	bool Contains(const K& Key) const { return IndexOf(Key) != INDEX_NONE; }
	int32 Remove(const K& Key) { return Pairs.RemoveAll([&Key](const ElementType& Pair) { return Pair.Key == Key; }); }
	int32 Num() const { return Pairs.Num(); }
	bool IsEmpty() const { return Pairs.IsEmpty(); }
	void Reset() { Pairs.Reset(); }
	void Empty() { Pairs.Empty(); }
	ElementType* begin() { return Pairs.begin(); }
	ElementType* end() { return Pairs.end(); }
	const ElementType* begin() const { return Pairs.begin(); }
	const ElementType* end() const { return Pairs.end(); }

private:
	int32 IndexOf(const K& Key) const { return StandIn::FindHashed(Pairs, Key, [](const ElementType& Pair) -> const K& { return Pair.Key; }); }

	TArray<ElementType> Pairs;
};
