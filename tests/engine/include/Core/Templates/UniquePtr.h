#pragma once

#include "Templates/UnrealTemplate.h"

template <typename T> struct TDefaultDelete
{
	void operator()(T* Pointer) const { delete Pointer; }
};

template <typename T, typename Deleter = TDefaultDelete<T>> class TUniquePtr
{
public:
	TUniquePtr() = default;
	TUniquePtr(std::nullptr_t) {}
	explicit TUniquePtr(T* InPointer) : Pointer(InPointer) {}
	TUniquePtr(TUniquePtr&& Other) noexcept : Pointer(Other.Release()) {}
	template <typename U> requires std::is_convertible_v<U*, T*> TUniquePtr(TUniquePtr<U>&& Other) : Pointer(Other.Release()) {}
	TUniquePtr& operator=(TUniquePtr&& Other) noexcept { Reset(Other.Release()); return *this; }
	~TUniquePtr() { Reset(); }

	bool IsValid() const { return Pointer != nullptr; }
	explicit operator bool() const { return IsValid(); }
	bool operator==(std::nullptr_t) const { return !IsValid(); }
	T* Get() const { return Pointer; }
	T* operator->() const { return Pointer; }
	T& operator*() const { return *Pointer; }
	T* Release() { T* Old = Pointer; Pointer = nullptr; return Old; }
	void Reset(T* New = nullptr) { Swap(Pointer, New); if (New) { Deleter()(New); } }

private:
	T* Pointer = nullptr;
};

template <typename T, typename... Args> TUniquePtr<T> MakeUnique(Args&&... Values) { return TUniquePtr<T>(new T(Forward<Args>(Values)...)); }
