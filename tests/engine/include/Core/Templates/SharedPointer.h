#pragma once

#include "Templates/UniquePtr.h"

enum class ESPMode : uint8 { NotThreadSafe, ThreadSafe };

template <typename T, ESPMode Mode = ESPMode::ThreadSafe> class TSharedRef;
template <typename T, ESPMode Mode = ESPMode::ThreadSafe> class TSharedPtr;
template <typename T, ESPMode Mode = ESPMode::ThreadSafe> class TWeakPtr;

namespace StandIn
{
struct FCounts;

/** One strong or weak count on a shared object. */
class FShare
{
public:
	FShare() = default;
	FShare(void* Object, void (*Destroy)(void*));
	FShare(const FShare& Other);
	FShare(FShare&& Other) noexcept;
	FShare& operator=(FShare Other) noexcept;
	~FShare();
	FShare Weak() const;
	FShare Pin() const;
	bool IsAlive() const;

private:
	FCounts* Counts = nullptr;
	bool bStrong = false;
};

struct FSharedFromThisBase
{
	FSharedFromThisBase() = default;
	FSharedFromThisBase(const FSharedFromThisBase&) {}
	mutable FShare StandInSelf;
};

template <typename T> struct TRawProxy
{
	T* Object;
};

template <typename T> FShare Own(T* Object)
{
	FShare Share(const_cast<std::remove_const_t<T>*>(Object), [](void* Held) { delete static_cast<T*>(Held); });
	if constexpr (std::is_base_of_v<FSharedFromThisBase, T>)
	{
		Object->StandInSelf = Share.Weak();
	}
	return Share;
}

template <typename From, typename To>
concept CPointsTo = std::is_convertible_v<From*, To*>;
}

template <typename T, ESPMode Mode> class TSharedRef
{
public:
	template <StandIn::CPointsTo<T> U> TSharedRef(const TSharedRef<U, Mode>& Other) : StandInObject(Other.StandInObject), StandInShare(Other.StandInShare) {}
	template <StandIn::CPointsTo<T> U> TSharedRef(StandIn::TRawProxy<U> Raw) : StandInObject(Raw.Object), StandInShare(StandIn::Own(Raw.Object)) {}
	TSharedRef(const TSharedRef&) = default;
	TSharedRef& operator=(const TSharedRef&) = default;
	TSharedRef(T* Object, StandIn::FShare Share) : StandInObject(Object), StandInShare(MoveTemp(Share)) { check(Object); }

	T& Get() const { return *StandInObject; }
	T& operator*() const { return *StandInObject; }
	T* operator->() const { return StandInObject; }
	bool operator==(const TSharedRef& Other) const { return StandInObject == Other.StandInObject; }

	T* StandInObject;
	StandIn::FShare StandInShare;
};

template <typename T, ESPMode Mode> class TSharedPtr
{
public:
	TSharedPtr(std::nullptr_t = nullptr) {}
	template <StandIn::CPointsTo<T> U> TSharedPtr(const TSharedPtr<U, Mode>& Other) : StandInObject(Other.Get()), StandInShare(Other.StandInShare) {}
	template <StandIn::CPointsTo<T> U> TSharedPtr(const TSharedRef<U, Mode>& Other) : StandInObject(Other.StandInObject), StandInShare(Other.StandInShare) {}
	template <StandIn::CPointsTo<T> U> TSharedPtr(StandIn::TRawProxy<U> Raw) : StandInObject(Raw.Object), StandInShare(StandIn::Own(Raw.Object)) {}
	TSharedPtr(T* Object, StandIn::FShare Share) : StandInObject(Object), StandInShare(MoveTemp(Share)) {}

	bool IsValid() const { return StandInShare.IsAlive(); }
	explicit operator bool() const { return IsValid(); }
	T* Get() const { return IsValid() ? StandInObject : nullptr; }
	T& operator*() const { check(IsValid()); return *StandInObject; }
	T* operator->() const { check(IsValid()); return StandInObject; }
	TSharedRef<T, Mode> ToSharedRef() const { return {Get(), StandInShare}; }
	void Reset() { *this = nullptr; }
	bool operator==(const TSharedPtr& Other) const { return Get() == Other.Get(); }

	T* StandInObject = nullptr;
	StandIn::FShare StandInShare;
};

template <typename T, ESPMode Mode> class TWeakPtr
{
public:
	TWeakPtr(std::nullptr_t = nullptr) {}
	template <StandIn::CPointsTo<T> U> TWeakPtr(const TSharedPtr<U, Mode>& Other) : Object(Other.Get()), Share(Other.StandInShare.Weak()) {}
	template <StandIn::CPointsTo<T> U> TWeakPtr(const TSharedRef<U, Mode>& Other) : Object(Other.StandInObject), Share(Other.StandInShare.Weak()) {}

	TSharedPtr<T, Mode> Pin() const { return {Object, Share.Pin()}; }
	bool IsValid() const { return Share.IsAlive(); }
	void Reset() { *this = nullptr; }

private:
	T* Object = nullptr;
	StandIn::FShare Share;
};

template <typename T, ESPMode Mode = ESPMode::ThreadSafe> class TSharedFromThis : public StandIn::FSharedFromThisBase
{
public:
	TSharedRef<T, Mode> AsShared() { return SharedThis(static_cast<T*>(this)); }
	TSharedRef<const T, Mode> AsShared() const { return SharedThis(static_cast<const T*>(this)); }
	TWeakPtr<T, Mode> AsWeak() { return AsShared(); }

protected:
	template <typename U> static TSharedRef<U, Mode> SharedThis(U* This) { check(This->StandInSelf.IsAlive()); return {This, This->StandInSelf.Pin()}; }
};

template <typename T> StandIn::TRawProxy<T> MakeShareable(T* Object) { return {Object}; }
template <typename T, ESPMode Mode = ESPMode::ThreadSafe, typename... Args> TSharedRef<T, Mode> MakeShared(Args&&... Values) { return MakeShareable(new T(Forward<Args>(Values)...)); }
template <typename To, typename From, ESPMode Mode> TSharedRef<To, Mode> StaticCastSharedRef(const TSharedRef<From, Mode>& Ref) { return {static_cast<To*>(Ref.StandInObject), Ref.StandInShare}; }
template <typename To, typename From, ESPMode Mode> TSharedPtr<To, Mode> StaticCastSharedPtr(const TSharedPtr<From, Mode>& Ptr) { return {static_cast<To*>(Ptr.Get()), Ptr.StandInShare}; }
