#pragma once

#include "UObject/ObjectMacros.h"

template <typename T> struct TObjectPtr
{
	TObjectPtr(T* InObject = nullptr) : Object(InObject) {}
	T* Get() const { return Object; }
	T* operator->() const { return Object; }
	T& operator*() const { return *Object; }
	operator T*() const { return Object; }

private:
	T* Object;
};
