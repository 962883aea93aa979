#pragma once // [U]

#include "CoreTypes.h"

template <typename T> requires std::is_integral_v<T> || std::is_enum_v<T> uint32 GetTypeHash(T Value) { return uint32(Value); } // [P Cesium CesiumViewExtension.h]
inline uint32 GetTypeHash(const void* Pointer) { return uint32(reinterpret_cast<UPTRINT>(Pointer) >> 4); } // [P Cesium CesiumViewExtension.h]
inline uint32 HashCombine(uint32 A, uint32 B) { return A * 31 + B; } // [P Monolith MonolithMeshInspectionActions.cpp]
