#pragma once // [P Houdini HoudiniOutput.cpp]

#include "Templates/UnrealTemplate.h"

template <typename KeyType, typename ValueType> struct TPair // [P Monolith MonolithGASAttributeActions.cpp]
{
	TPair() = default; // [U]
	template <typename K, typename V> explicit TPair(K&& InKey, V&& InValue) : Key(Forward<K>(InKey)), Value(Forward<V>(InValue)) {} // [P Monolith MonolithBlueprintLayoutActions.cpp]

	KeyType Key{}; // [P Monolith MonolithGASInspectActions.cpp]
	ValueType Value{}; // [P Monolith MonolithGASInspectActions.cpp]
};
