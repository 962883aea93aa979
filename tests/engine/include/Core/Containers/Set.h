#pragma once // [P Cesium CesiumViewExtension.h]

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

template <typename T> class TSet // [P PC PjcConstants.h]
{
public:
	TSet() = default; // [P PC PjcSubsystem.cpp]
	TSet(std::initializer_list<T> Initial) { for (const T& Item : Initial) { Add(Item); } } // [P Monolith MonolithGASTagActions.cpp]
	explicit TSet(const TArray<T>& Initial) { Append(Initial); } // [P Houdini HoudiniGeometryCollectionTranslator.cpp]

	void Add(const T& Item, bool* bOutAlreadyThere = nullptr) // [P PC PjcSubsystem.cpp]
	{
		const bool bThere = Contains(Item);
		if (!bThere) { Items.Add(Item); }
		if (bOutAlreadyThere) { *bOutAlreadyThere = bThere; }
	}
	void Append(const TArray<T>& More) { for (const T& Item : More) { Add(Item); } } // [P PC PjcFrontendFilters.cpp]
	bool Contains(const T& Item) const { return StandIn::FindHashed(Items, Item, [](const T& Each) -> const T& { return Each; }) != INDEX_NONE; } // [P PC PjcFrontendFilters.cpp]
	int32 Remove(const T& Item) { return Items.Remove(Item); } // [P Monolith MonolithAudioPerceptionSubsystem.cpp]
	int32 Num() const { return Items.Num(); } // [P PC PjcSubsystem.cpp]
	bool IsEmpty() const { return Items.IsEmpty(); } // [P Cesium CesiumViewExtension.cpp]
	void Reset() { Items.Reset(); } // [P PC PjcFrontendFilters.cpp]
	void Empty() { Items.Empty(); } // [P PC PjcSubsystem.cpp]
	TArray<T> Array() const { return Items; } // [P PC PjcSubsystem.cpp]
	const T* begin() const { return Items.begin(); } // [P PC PjcSubsystem.cpp]
	const T* end() const { return Items.end(); } // [P PC PjcSubsystem.cpp]

private:
	TArray<T> Items;
};
