#pragma once // [U]

#include "CoreTypes.h"

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and names
#define ENUM_CLASS_FLAGS(Enum) /* [P Voxel VoxelShaderHook.h] */ \
	constexpr Enum operator|(Enum A, Enum B) { return Enum(uint64(A) | uint64(B)); } \
	constexpr Enum operator&(Enum A, Enum B) { return Enum(uint64(A) & uint64(B)); } \
	constexpr Enum& operator|=(Enum& A, Enum B) { return A = A | B; } \
	constexpr bool operator!(Enum A) { return uint64(A) == 0; }
// NOLINTEND(bugprone-macro-parentheses)

template <typename Enum> constexpr bool EnumHasAnyFlags(Enum Flags, Enum Wanted) { return (uint64(Flags) & uint64(Wanted)) != 0; } // [P UeMcp StateTreeHandlers.cpp]
template <typename Enum> constexpr bool EnumHasAllFlags(Enum Flags, Enum Wanted) { return (uint64(Flags) & uint64(Wanted)) == uint64(Wanted); } // [P Voxel VoxelShaderHook.cpp]
