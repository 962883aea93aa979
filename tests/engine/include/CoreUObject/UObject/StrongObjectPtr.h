#pragma once // [P Monolith MonolithUIStyleService.h]

#include "UObject/Object.h"

template <typename T> class TStrongObjectPtr // [P Monolith MonolithUIStyleService.h]
{
public:
	TStrongObjectPtr(std::nullptr_t = nullptr) {} // [U]
	explicit TStrongObjectPtr(T* InObject) { Reset(InObject); } // [P UeMcp ChooserHandlers_Nested.cpp]
	TStrongObjectPtr(const TStrongObjectPtr& Other) { Reset(Other.Object); } // [U]
	TStrongObjectPtr& operator=(const TStrongObjectPtr& Other) { if (this != &Other) { TStrongObjectPtr Copy(Other); Swap(Object, Copy.Object); } return *this; } // [U]
	~TStrongObjectPtr() { Reset(); } // [U]

	bool IsValid() const { return Object != nullptr; } // [P Monolith MonolithUIStyleService.cpp]
	explicit operator bool() const { return IsValid(); } // [U]
	T* Get() const { return Object; } // [P Monolith MonolithUIStyleService.cpp]
	T* operator->() const { return Object; } // [U]
	T& operator*() const { return *Object; } // [U]
	void Reset(T* New = nullptr) { Count(New, 1); Count(Object, -1); Object = New; } // [P UeMcp AssetHandlers_BulkUpsert.cpp]

private:
	static void Count(const UObject* Held, int32 Change) { if (Held) { const_cast<UObject*>(Held)->StandInStrongCount += Change; } }

	T* Object = nullptr;
};
