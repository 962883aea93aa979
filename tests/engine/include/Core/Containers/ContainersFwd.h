#pragma once // [U]

#include "CoreTypes.h"

template <int IndexBits> struct TSizedDefaultAllocator // [U]
{
	using SizeType = std::conditional_t<IndexBits == 64, int64, int32>; // [U]
};
template <uint32 Count> struct TInlineAllocator : TSizedDefaultAllocator<32> {}; // [P Monolith MonolithMeshProceduralActions.cpp]

template <typename T, typename Allocator = TSizedDefaultAllocator<32>> class TArray;
template <typename T> using TArray64 = TArray<T, TSizedDefaultAllocator<64>>; // [P Cesium UnrealAssetAccessor.cpp]
template <typename T, typename SizeType = int32> class TArrayView;
template <typename T> using TArrayView64 = TArrayView<T, int64>; // [D Runtime/ImageCore/FImage/AsBGRA8]
template <typename T, typename SizeType = int32> using TConstArrayView = TArrayView<const T, SizeType>; // [P Monolith MonolithIndexSubsystem.h]
