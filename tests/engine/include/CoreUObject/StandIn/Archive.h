#pragma once

#include "CoreMinimal.h"

namespace StandIn
{
/** Writes values to bytes, or reads them back, through one set of calls. */
class FArchive
{
public:
	FArchive() = default;
	explicit FArchive(TArray<uint8> Stored) : Bytes(MoveTemp(Stored)), bLoading(true) {}

	void Raw(void* Value, int64 Count);
	FArchive& operator<<(FString& Text);
	FArchive& operator<<(FName& Name);
	template <typename T> FArchive& operator<<(T& Value)
	{
		if constexpr (requires { Value.StandInSerialize(*this); }) { Value.StandInSerialize(*this); }
		else { static_assert(std::is_trivially_copyable_v<T>); Raw(&Value, sizeof(T)); }
		return *this;
	}
	template <typename T, typename Allocator> FArchive& operator<<(TArray<T, Allocator>& Items)
	{
		auto Count = Items.Num();
		*this << Count;
		if (bLoading) { Items.Reset(); Items.SetNum(Count); }
		if constexpr (std::is_arithmetic_v<T>) { Raw(Items.GetData(), Count * int64(sizeof(T))); }
		else { for (T& Item : Items) { *this << Item; } }
		return *this;
	}

	TArray<uint8> Bytes;
	int32 Position = 0;
	bool bLoading = false;
};
}
