#pragma once // [P Cesium CesiumFeaturesMetadataViewer.h]

#include "Containers/ContainersFwd.h"
#include "HAL/UnrealMemory.h"
#include "Templates/UnrealTemplate.h"

/** Moves its elements as raw bytes, so a type that points into itself breaks here as it does in the engine. */
template <typename T, typename Allocator> class TArray // [P PC PjcSubsystem.h]
{
public:
	using SizeType = typename Allocator::SizeType; // [P Cesium CesiumGltfComponent.cpp]
	using ElementType = T; // [U]

	TArray() = default; // [P PC PjcSubsystem.cpp]
	TArray(std::initializer_list<T> Items) { Append(Items.begin(), SizeType(Items.size())); } // [P Monolith MonolithGASAbilityActions.cpp]
	TArray(const T* Items, SizeType Count) { Append(Items, Count); } // [P Vibe ULandscapeService.cpp]
	template <typename U, typename Size> explicit TArray(const TArrayView<U, Size>& View) { Append(View.GetData(), View.Num()); } // [U]
	template <typename U, typename Other> explicit TArray(const TArray<U, Other>& Items) { Append(Items); } // [U]
	TArray(const TArray& Other) { Append(Other.Data, Other.Used); } // [U]
	TArray(TArray&& Other) noexcept { Exchange(Other); } // [P Claireon ClaireonBridge.cpp]
	// Not by value: in a template, clang 14 never destroys such a parameter if it was made from a braced list.
	TArray& operator=(const TArray& Other) { if (this != &Other) { *this = TArray(Other); } return *this; } // [U]
	TArray& operator=(TArray&& Other) noexcept { TArray Taken(MoveTemp(Other)); Exchange(Taken); return *this; } // [P Monolith MonolithMeshEncounterActions.cpp]
	~TArray() { Reset(); FMemory::Free(Data); } // [U]

	SizeType Num() const { return Used; } // [P PC PjcSubsystem.cpp]
	bool IsEmpty() const { return Used == 0; } // [P Cesium CesiumFeaturesMetadataViewer.cpp]
	bool IsValidIndex(SizeType Index) const { return Index >= 0 && Index < Used; } // [P PC PjcSubsystem.cpp]
	T* GetData() { return Data; } // [P Cesium UnrealAssetAccessor.cpp]
	const T* GetData() const { return Data; } // [P Cesium UnrealAssetAccessor.cpp]
	T& operator[](SizeType Index) { check(IsValidIndex(Index)); return Data[Index]; } // [P PC PjcSubsystem.cpp]
	const T& operator[](SizeType Index) const { check(IsValidIndex(Index)); return Data[Index]; } // [P PC PjcSubsystem.cpp]
	T& Last() { return (*this)[Used - 1]; } // [P PC PjcSubsystem.cpp]
	const T& Last() const { return (*this)[Used - 1]; } // [P PC PjcSubsystem.cpp]
	T* begin() { return Data; } // [P PC PjcSubsystem.cpp]
	T* end() { return Data + Used; } // [P PC PjcSubsystem.cpp]
	const T* begin() const { return Data; } // [P PC PjcSubsystem.cpp]
	const T* end() const { return Data + Used; } // [P PC PjcSubsystem.cpp]

	template <typename... Args> SizeType Emplace(Args&&... Values) { const SizeType Index = AddUninitialized(1); new (Data + Index) T(Forward<Args>(Values)...); return Index; } // [P PC PjcSubsystem.cpp]
	template <typename... Args> T& Emplace_GetRef(Args&&... Values) { Emplace(Forward<Args>(Values)...); return Last(); } // [P Cesium CesiumEncodedMetadataUtility.cpp]
	SizeType Add(const T& Item) { check(&Item < begin() || &Item >= end()); return Emplace(Item); } // [P PC PjcSubsystem.cpp]
	SizeType Add(T&& Item) { return Emplace(MoveTemp(Item)); } // [P PC PjcSubsystem.cpp]
	T& Add_GetRef(T Item) { return Emplace_GetRef(MoveTemp(Item)); } // [P Voxel VoxelHeaderGenerator.cpp]
	T& AddDefaulted_GetRef() { return Emplace_GetRef(); } // [P UeMcp AnimationHandlers.cpp]
	SizeType AddUnique(const T& Item) { const SizeType Index = Find(Item); return Index == INDEX_NONE ? Add(Item) : Index; } // [P PC PjcSubsystem.cpp]
	SizeType AddUninitialized(SizeType Count) { check(Count >= 0); if (Used + Count > Room) { Reserve(Used * 2 + Count); } Used += Count; return Used - Count; } // [P Monolith MonolithAudioAssetActions.cpp]
	void Append(const T* Items, SizeType Count) // [P UeMcp BridgeServer.cpp]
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
	template <typename U, typename Other> void Append(const TArray<U, Other>& Items) { for (const U& Item : Items) { Emplace(Item); } } // [P PC PjcSubsystem.cpp]
	template <typename U, typename Size> void Append(const TArrayView<U, Size>& Items) { for (const U& Item : Items) { Emplace(Item); } } // [P PC PjcSubsystem.cpp]
	void Append(std::initializer_list<T> Items) { Append(Items.begin(), SizeType(Items.size())); } // [P PC PjcSubsystem.cpp]
	SizeType Insert(T Item, SizeType Index) // [P Monolith MonolithNiagaraActions.cpp]
	{
		check(Index >= 0 && Index <= Used);
		AddUninitialized(1);
		FMemory::Memmove(Data + Index + 1, Data + Index, Bytes(Used - Index - 1));
		new (Data + Index) T(MoveTemp(Item));
		return Index;
	}
	void Init(const T& Item, SizeType Count) { Reset(Count); while (Used < Count) { Emplace(Item); } } // [P Monolith MonolithEditorActions.cpp]
	void Reserve(SizeType Count) // [P PC PjcSubsystem.cpp]
	{
		if (Count > Room)
		{
			T* Larger = static_cast<T*>(FMemory::Memcpy(FMemory::Malloc(Bytes(Count)), Data, Bytes(Used)));
			FMemory::Free(Data);
			Data = Larger;
			Room = Count;
		}
	}
	void SetNum(SizeType Count) { Truncate(Count); Reserve(Count); while (Used < Count) { Emplace(); } } // [P Cesium CesiumGlobeAnchorCustomization.cpp]
	void SetNumUninitialized(SizeType Count) { Truncate(Count); Reserve(Count); Used = Count; } // [P Monolith MonolithAudioAssetActions.cpp]
	void SetNumZeroed(SizeType Count) { Truncate(Count); const SizeType Old = Used; SetNumUninitialized(Count); FMemory::Memzero(Data + Old, Bytes(Count - Old)); } // [P Monolith MonolithBlueprintLayoutActions.cpp]
	void Reset(SizeType Slack = 0) { Truncate(0); Reserve(Slack); } // [P PC PjcSubsystem.cpp]
	void Empty(SizeType Slack = 0) { *this = TArray(); Reserve(Slack); } // [P PC PjcSubsystem.cpp]
	void RemoveAt(SizeType Index) { (*this)[Index].~T(); --Used; FMemory::Memmove(Data + Index, Data + Index + 1, Bytes(Used - Index)); } // [P PC PjcSubsystem.cpp]
	template <typename Predicate> SizeType RemoveAll(const Predicate& Matches) // [P Monolith MonolithGASAttributeActions.cpp]
	{
		const SizeType Old = Used;
		for (SizeType Index = Used; Index-- > 0;) { if (Matches(Data[Index])) { RemoveAt(Index); } }
		return Old - Used;
	}
	SizeType Remove(const T& Item) { return RemoveAll([&Item](const T& Each) { return Each == Item; }); } // [P PC PjcSubsystem.cpp]
	T Pop() { T Item = MoveTemp(Last()); Truncate(Used - 1); return Item; } // [P Monolith MonolithAudioSoundCueActions.cpp]

	template <typename Predicate> SizeType IndexOfByPredicate(const Predicate& Matches) const // [P RealtimeMesh RealtimeMeshComponentProxy.cpp]
	{
		for (SizeType Index = 0; Index < Used; ++Index) { if (Matches((*this)[Index])) { return Index; } }
		return INDEX_NONE;
	}
	template <typename Key> SizeType IndexOfByKey(const Key& Wanted) const { return IndexOfByPredicate([&Wanted](const T& Each) { return Each == Wanted; }); } // [P Monolith MonolithComboGraphActions.cpp]
	SizeType Find(const T& Item) const { return IndexOfByKey(Item); } // [P Cesium CesiumEncodedMetadataUtility.cpp]
	template <typename Key> bool Contains(const Key& Wanted) const { return IndexOfByKey(Wanted) != INDEX_NONE; } // [P PC PjcSubsystem.cpp]
	template <typename Predicate> bool ContainsByPredicate(const Predicate& Matches) const { return IndexOfByPredicate(Matches) != INDEX_NONE; } // [P PC PjcSubsystem.cpp]
	template <typename Predicate> T* FindByPredicate(const Predicate& Matches) { const SizeType Index = IndexOfByPredicate(Matches); return Index < 0 ? nullptr : Data + Index; } // [P Cesium CesiumEditor.cpp]
	template <typename Predicate> const T* FindByPredicate(const Predicate& Matches) const { return const_cast<TArray*>(this)->FindByPredicate(Matches); } // [P Cesium CesiumEditor.cpp]
	template <typename Predicate> TArray FilterByPredicate(const Predicate& Matches) const { TArray Kept; for (const T& Item : *this) { if (Matches(Item)) { Kept.Add(Item); } } return Kept; } // [P Cesium CesiumIonPanel.cpp]
	bool operator==(const TArray& Other) const // [U]
	{
		SizeType Same = 0;
		while (Same < Used && Same < Other.Used && Data[Same] == Other.Data[Same]) { ++Same; }
		return Same == Used && Same == Other.Used;
	}

	/** An array of raw pointers is sorted by what they point to. */
	template <typename Predicate> void StableSort(const Predicate& Less) // [P Vibe UBlueprintService.cpp]
	{
		for (SizeType Next = 1; Next < Used; ++Next)
		{
			for (SizeType At = Next; At > 0 && Less(Target(Data[At]), Target(Data[At - 1])); --At) { Swap(Data[At], Data[At - 1]); }
		}
	}
	template <typename Predicate> void Sort(const Predicate& Less) { StableSort(Less); } // [P PC SPjcTabAssetsCorrupted.cpp]
	void Sort() { StableSort([](const auto& A, const auto& B) { return A < B; }); } // [P Monolith MonolithGASScaffoldActions.cpp]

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
