#pragma once

#include "Templates/UnrealTemplate.h"

template <typename T> struct TOptional
{
	TOptional() {}
	TOptional(const T& Initial) { Emplace(Initial); }
	TOptional(T&& Initial) { Emplace(MoveTemp(Initial)); }
	TOptional(const TOptional& Other) { if (Other.bSet) { Emplace(Other.Value); } }
	TOptional(TOptional&& Other) noexcept { if (Other.bSet) { Emplace(MoveTemp(Other.Value)); } }
	TOptional& operator=(TOptional Other) noexcept { Reset(); if (Other.bSet) { Emplace(MoveTemp(Other.Value)); } return *this; }
	~TOptional() { Reset(); }

	template <typename... Args> T& Emplace(Args&&... Values) { Reset(); new (&Value) T(Forward<Args>(Values)...); bSet = true; return Value; }
	void Reset() { if (bSet) { bSet = false; Value.~T(); } }
	bool IsSet() const { return bSet; }
	explicit operator bool() const { return bSet; }
	T& GetValue() { check(bSet); return Value; }
	const T& GetValue() const { check(bSet); return Value; }
	const T& Get(const T& Fallback) const { return bSet ? Value : Fallback; }
	T& operator*() { return GetValue(); }
	const T& operator*() const { return GetValue(); }
	T* operator->() { return &GetValue(); }
	const T* operator->() const { return &GetValue(); }

private:
	union { T Value; };
	bool bSet = false;
};
