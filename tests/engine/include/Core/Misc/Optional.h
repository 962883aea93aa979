#pragma once // [P Cesium CesiumEllipsoid.h]

#include "Templates/UnrealTemplate.h"

template <typename T> struct TOptional // [P Cesium CesiumEllipsoid.h]
{
	TOptional() {} // [U]
	TOptional(const T& Initial) { Emplace(Initial); } // [U]
	TOptional(T&& Initial) { Emplace(MoveTemp(Initial)); } // [U]
	TOptional(const TOptional& Other) { if (Other.bSet) { Emplace(Other.Value); } } // [U]
	TOptional(TOptional&& Other) noexcept { if (Other.bSet) { Emplace(MoveTemp(Other.Value)); } } // [U]
	TOptional& operator=(const TOptional& Other) { if (this != &Other) { *this = TOptional(Other); } return *this; } // [U]
	TOptional& operator=(TOptional&& Other) noexcept { TOptional Taken(MoveTemp(Other)); Reset(); if (Taken.bSet) { Emplace(MoveTemp(Taken.Value)); } return *this; } // [U]
	~TOptional() { Reset(); } // [U]

	template <typename... Args> T& Emplace(Args&&... Values) { Reset(); new (&Value) T(Forward<Args>(Values)...); bSet = true; return Value; } // [P Cesium CesiumEllipsoid.cpp]
	void Reset() { if (bSet) { bSet = false; Value.~T(); } } // [P Voxel SVoxelEditorViewport.cpp]
	bool IsSet() const { return bSet; } // [P Cesium CesiumEllipsoid.cpp]
	explicit operator bool() const { return bSet; } // [U]
	T& GetValue() { check(bSet); return Value; } // [P Cesium CesiumPropertyTableProperty.cpp]
	const T& GetValue() const { check(bSet); return Value; } // [P Cesium CesiumPropertyTableProperty.cpp]
	const T& Get(const T& Fallback) const { return bSet ? Value : Fallback; } // [P Cesium CesiumGltfGaussianSplatComponent.cpp]
	T& operator*() { return GetValue(); } // [U]
	const T& operator*() const { return GetValue(); } // [U]
	T* operator->() { return &GetValue(); } // [P Claireon ClaireonNiagaraTool_SetModuleInput.cpp]
	const T* operator->() const { return &GetValue(); } // [P Claireon ClaireonNiagaraTool_SetModuleInput.cpp]

private:
	union { T Value; };
	bool bSet = false;
};
