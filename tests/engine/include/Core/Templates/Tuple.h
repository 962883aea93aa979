#pragma once

#include "Templates/UnrealTemplate.h"

template <typename KeyType, typename ValueType> struct TPair
{
	TPair() = default;
	template <typename K, typename V> explicit TPair(K&& InKey, V&& InValue) : Key(Forward<K>(InKey)), Value(Forward<V>(InValue)) {}

	KeyType Key{};
	ValueType Value{};
};
