#pragma once // [P PakViewer IoStoreAnalyzer.cpp]

#include "Containers/Array.h"

template <typename T, typename SizeType> class TArrayView // [P Cesium CesiumGlobeAnchorCustomization.cpp]
{
public:
	TArrayView() = default; // [U]
	TArrayView(T* Items, SizeType Count) : Data(Items), Used(Count) { check(Count >= 0); } // [P UeMcp ChooserHandlers.cpp]
	// NOLINTNEXTLINE(bugprone-forwarding-reference-overload): given a view, it copies it
	template <typename Range> requires std::is_convertible_v<std::remove_pointer_t<decltype(StandIn::Declval<Range&>().GetData())> (*)[], T (*)[]> TArrayView(Range&& Items) // [U]
		: Data(Items.GetData()), Used(SizeType(Items.Num()))
	{
	}
	template <SIZE_T Count> TArrayView(T (&Items)[Count]) : Data(Items), Used(Count) {} // [U]
	TArrayView(std::initializer_list<std::remove_const_t<T>> Items) requires std::is_const_v<T> : TArrayView(Items.begin(), SizeType(Items.size())) {} // [P Houdini HoudiniGeometryCollectionTranslator.cpp]

	SizeType Num() const { return Used; } // [P Monolith UIAnimationBuilderTests.cpp]
	bool IsEmpty() const { return Used == 0; } // [U]
	bool IsValidIndex(SizeType Index) const { return Index >= 0 && Index < Used; } // [P UeMcp SequencerHandlers.cpp]
	T* GetData() const { return Data; } // [P RealtimeMesh RealtimeMeshDataStream.h]
	T& operator[](SizeType Index) const { check(IsValidIndex(Index)); return Data[Index]; } // [P Flow MovieSceneFlowTemplate.cpp]
	TArrayView Slice(SizeType Index, SizeType Count) const { check(Index >= 0 && Index + Count <= Used); return TArrayView(Data + Index, Count); } // [P Voxel VoxelParallelFor.h]
	T* begin() const { return Data; } // [P Houdini HoudiniGeometryCollectionTranslator.cpp]
	T* end() const { return Data + Used; } // [P Houdini HoudiniGeometryCollectionTranslator.cpp]

private:
	T* Data = nullptr;
	SizeType Used = 0;
};

template <typename T> TArrayView<T> MakeArrayView(T* Items, int32 Count) { return TArrayView<T>(Items, Count); } // [P Sentry SentryBackBufferCapture.cpp]
template <typename T, SIZE_T Count> TArrayView<T> MakeArrayView(T (&Items)[Count]) { return Items; } // [P UeMcp LandscapeHandlers.cpp]
template <typename Range> auto MakeArrayView(Range&& Items) -> TArrayView<std::remove_pointer_t<decltype(Items.GetData())>> { return Items; } // [P UeMcp LandscapeHandlers.cpp]
