#pragma once

#include "UObject/Object.h"

template <typename T> struct TWeakObjectPtr
{
	TWeakObjectPtr(T* InObject = nullptr) : Object(InObject), Life(InObject ? InObject->StandInLife : nullptr) {}
	bool IsValid() const { return Life.IsValid(); }
	T* Get() const { return IsValid() ? Object : nullptr; }
	T* operator->() const { return Get(); }

private:
	T* Object;
	TWeakPtr<bool> Life;
};
