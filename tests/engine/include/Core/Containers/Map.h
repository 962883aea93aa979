#pragma once // [P Cesium CesiumFeaturesMetadataViewer.h]

#include "Containers/Set.h"
#include "Templates/Tuple.h"

template <typename K, typename V> class TMap // [P PC SPjcTabAssetsUnused.h]
{
	struct FInitial
	{
		K Key;
		V Value;
	};

public:
	using ElementType = TPair<K, V>; // [U]

	TMap() = default; // [P Plastic PlasticSourceControlOperations.cpp]
	TMap(std::initializer_list<FInitial> Initial) { for (const FInitial& Pair : Initial) { Add(Pair.Key, Pair.Value); } } // [P Monolith MonolithNiagaraActions.cpp]

	V& Add(K Key, V Value) // [P PC SPjcTabAssetsUnused.cpp]
	{
		V* Old = Find(Key);
		return Old ? *Old = MoveTemp(Value) : Pairs.Emplace_GetRef(MoveTemp(Key), MoveTemp(Value)).Value;
	}
	V& Add(K Key) { return Add(MoveTemp(Key), V()); } // [P Cesium CesiumFeaturesMetadataViewer.cpp]
	void Append(const TMap& Other) { for (const ElementType& Pair : Other) { Add(Pair.Key, Pair.Value); } } // [P Sentry GenericPlatformSentryScope.cpp]
	V* Find(const K& Key) { const int32 Index = IndexOf(Key); return Index == INDEX_NONE ? nullptr : &Pairs[Index].Value; } // [P Cesium Cesium3DTilesetCustomization.cpp]
	const V* Find(const K& Key) const { return const_cast<TMap*>(this)->Find(Key); } // [P Cesium Cesium3DTilesetCustomization.cpp]
	V& FindOrAdd(const K& Key) { V* Old = Find(Key); return Old ? *Old : Add(Key); } // [P Monolith MonolithGASAttributeActions.cpp]
	V FindRef(const K& Key) const { const V* Value = Find(Key); return Value ? *Value : V(); } // [P Monolith MonolithMeshAudioActions.cpp]
	V& operator[](const K& Key) { return Pairs[IndexOf(Key)].Value; } // [U]
	const V& operator[](const K& Key) const { return Pairs[IndexOf(Key)].Value; } // [U]
	bool Contains(const K& Key) const { return IndexOf(Key) != INDEX_NONE; } // [P PC SPjcTabAssetsUnused.cpp]
	int32 Remove(const K& Key) { return Pairs.RemoveAll([&Key](const ElementType& Pair) { return Pair.Key == Key; }); } // [P Cesium CesiumCameraManager.cpp]
	int32 Num() const { return Pairs.Num(); } // [P Cesium Cesium3DTileset.cpp]
	bool IsEmpty() const { return Pairs.IsEmpty(); } // [P Voxel SVoxelSegmentedControl.h]
	void Reset() { Pairs.Reset(); } // [P PC SPjcTabAssetsUnused.cpp]
	void Empty() { Pairs.Empty(); } // [P Cesium CesiumFeaturesMetadataViewer.cpp]
	ElementType* begin() { return Pairs.begin(); } // [P Plastic SPlasticSourceControlSettings.cpp]
	ElementType* end() { return Pairs.end(); } // [P Plastic SPlasticSourceControlSettings.cpp]
	const ElementType* begin() const { return Pairs.begin(); } // [P Plastic SPlasticSourceControlSettings.cpp]
	const ElementType* end() const { return Pairs.end(); } // [P Plastic SPlasticSourceControlSettings.cpp]

private:
	int32 IndexOf(const K& Key) const { return StandIn::FindHashed(Pairs, Key, [](const ElementType& Pair) -> const K& { return Pair.Key; }); }

	TArray<ElementType> Pairs;
};
