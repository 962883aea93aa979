#pragma once

#include "UObject/Object.h"

template <typename T> class TStrongObjectPtr
{
public:
	TStrongObjectPtr(std::nullptr_t = nullptr) {}
	explicit TStrongObjectPtr(T* InObject) { Reset(InObject); }
	TStrongObjectPtr(const TStrongObjectPtr& Other) { Reset(Other.Object); }
	TStrongObjectPtr& operator=(TStrongObjectPtr Other) { Swap(Object, Other.Object); return *this; }
	~TStrongObjectPtr() { Reset(); }

	bool IsValid() const { return Object != nullptr; }
	explicit operator bool() const { return IsValid(); }
	T* Get() const { return Object; }
	T* operator->() const { return Object; }
	T& operator*() const { return *Object; }
	void Reset(T* New = nullptr) { Count(New, 1); Count(Object, -1); Object = New; }

private:
	static void Count(const UObject* Held, int32 Change) { if (Held) { const_cast<UObject*>(Held)->StandInStrongCount += Change; } }

	T* Object = nullptr;
};
