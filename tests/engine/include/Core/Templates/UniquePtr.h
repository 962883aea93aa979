#pragma once // [P Cesium CesiumFeaturesMetadataViewer.h]

#include "Templates/UnrealTemplate.h"

template <typename T> struct TDefaultDelete // [U]
{
	void operator()(T* Pointer) const { delete Pointer; } // [U]
};

template <typename T, typename Deleter = TDefaultDelete<T>> class TUniquePtr // [P Cesium CesiumCustomization.h]
{
public:
	TUniquePtr() = default; // [U]
	TUniquePtr(std::nullptr_t) {} // [U]
	explicit TUniquePtr(T* InPointer) : Pointer(InPointer) {} // [P Monolith MonolithUIStyleService.cpp]
	TUniquePtr(TUniquePtr&& Other) noexcept : Pointer(Other.Release()) {} // [U]
	template <typename U> requires std::is_convertible_v<U*, T*> TUniquePtr(TUniquePtr<U>&& Other) : Pointer(Other.Release()) {} // [U]
	TUniquePtr& operator=(TUniquePtr&& Other) noexcept { Reset(Other.Release()); return *this; } // [U]
	~TUniquePtr() { Reset(); } // [U]

	bool IsValid() const { return Pointer != nullptr; } // [P Cesium CesiumVoxelShaderBuilder.cpp]
	explicit operator bool() const { return IsValid(); } // [P Cesium CesiumTextureUtility.cpp]
	bool operator==(std::nullptr_t) const { return !IsValid(); } // [U]
	T* Get() const { return Pointer; } // [P Cesium Cesium3DTileset.h]
	T* operator->() const { return Pointer; } // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
	T& operator*() const { return *Pointer; } // [U]
	T* Release() { T* Old = Pointer; Pointer = nullptr; return Old; } // [P Cesium ExtensionImageAssetUnreal.cpp]
	void Reset(T* New = nullptr) { Swap(Pointer, New); if (New) { Deleter()(New); } } // [P Cesium CesiumVoxelShaderBuilder.cpp]

private:
	T* Pointer = nullptr;
};

template <typename T, typename... Args> TUniquePtr<T> MakeUnique(Args&&... Values) { return TUniquePtr<T>(new T(Forward<Args>(Values)...)); } // [P Cesium CesiumCustomization.cpp]
