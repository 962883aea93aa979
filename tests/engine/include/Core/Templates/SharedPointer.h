#pragma once // [P Cesium CesiumFeaturesMetadataViewer.h]

#include "Templates/UniquePtr.h"

enum class ESPMode : uint8 { NotThreadSafe, ThreadSafe }; // [P Houdini HoudiniAssetComponentDetails.cpp]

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

template <typename T, ESPMode Mode> class TSharedRef // [P PC PjcStyles.h]
{
public:
	template <StandIn::CPointsTo<T> U> TSharedRef(const TSharedRef<U, Mode>& Other) : StandInObject(Other.StandInObject), StandInShare(Other.StandInShare) {} // [P Flow SFlowGraphNode.cpp]
	template <StandIn::CPointsTo<T> U> TSharedRef(StandIn::TRawProxy<U> Raw) : StandInObject(Raw.Object), StandInShare(StandIn::Own(Raw.Object)) {} // [P PC PjcStyles.cpp]
	TSharedRef(const TSharedRef&) = default; // [U]
	TSharedRef& operator=(const TSharedRef&) = default; // [U]
	TSharedRef(T* Object, StandIn::FShare Share) : StandInObject(Object), StandInShare(MoveTemp(Share)) { check(Object); } // [U]

	T& Get() const { return *StandInObject; } // [P Voxel SVoxelEditCondition.cpp]
	T& operator*() const { return *StandInObject; } // [U]
	T* operator->() const { return StandInObject; } // [P PC Pjc.cpp]
	bool operator==(const TSharedRef& Other) const { return StandInObject == Other.StandInObject; } // [U]

	T* StandInObject;
	StandIn::FShare StandInShare;
};

template <typename T, ESPMode Mode> class TSharedPtr // [P PC Pjc.h]
{
public:
	TSharedPtr(std::nullptr_t = nullptr) {} // [P Flow SFlowGraphNode.h]
	template <StandIn::CPointsTo<T> U> TSharedPtr(const TSharedPtr<U, Mode>& Other) : StandInObject(Other.Get()), StandInShare(Other.StandInShare) {} // [U]
	template <StandIn::CPointsTo<T> U> TSharedPtr(const TSharedRef<U, Mode>& Other) : StandInObject(Other.StandInObject), StandInShare(Other.StandInShare) {} // [P Flow FlowDiffControl.cpp]
	template <StandIn::CPointsTo<T> U> TSharedPtr(StandIn::TRawProxy<U> Raw) : StandInObject(Raw.Object), StandInShare(StandIn::Own(Raw.Object)) {} // [P PC SPjcItemAssetIndirect.cpp]
	TSharedPtr(T* Object, StandIn::FShare Share) : StandInObject(Object), StandInShare(MoveTemp(Share)) {} // [U]

	bool IsValid() const { return StandInShare.IsAlive(); } // [P PC PjcStyles.cpp]
	explicit operator bool() const { return IsValid(); } // [P Cesium CesiumGltfComponent.cpp]
	T* Get() const { return IsValid() ? StandInObject : nullptr; } // [P Cesium CesiumEditor.cpp]
	T& operator*() const { check(IsValid()); return *StandInObject; } // [U]
	T* operator->() const { check(IsValid()); return StandInObject; } // [P PC SPjcItemAssetIndirect.cpp]
	TSharedRef<T, Mode> ToSharedRef() const { return {Get(), StandInShare}; } // [P PC SPjcTabAssetsCorrupted.cpp]
	void Reset() { *this = nullptr; } // [P PC PjcStyles.cpp]
	bool operator==(const TSharedPtr& Other) const { return Get() == Other.Get(); } // [U]

	T* StandInObject = nullptr;
	StandIn::FShare StandInShare;
};

template <typename T, ESPMode Mode> class TWeakPtr // [P Cesium CesiumCreditSystem.h]
{
public:
	TWeakPtr(std::nullptr_t = nullptr) {} // [U]
	template <StandIn::CPointsTo<T> U> TWeakPtr(const TSharedPtr<U, Mode>& Other) : Object(Other.Get()), Share(Other.StandInShare.Weak()) {} // [U]
	template <StandIn::CPointsTo<T> U> TWeakPtr(const TSharedRef<U, Mode>& Other) : Object(Other.StandInObject), Share(Other.StandInShare.Weak()) {} // [P Claireon ClaireonAnthropicClient.cpp]

	TSharedPtr<T, Mode> Pin() const { return {Object, Share.Pin()}; } // [P Cesium CesiumCreditSystem.cpp]
	bool IsValid() const { return Share.IsAlive(); } // [P Cesium CesiumCreditSystem.cpp]
	void Reset() { *this = nullptr; } // [P Houdini HoudiniEngine.cpp]

private:
	T* Object = nullptr;
	StandIn::FShare Share;
};

template <typename T, ESPMode Mode = ESPMode::ThreadSafe> class TSharedFromThis : public StandIn::FSharedFromThisBase // [P Cesium CesiumCustomization.h]
{
public:
	TSharedRef<T, Mode> AsShared() { return SharedThis(static_cast<T*>(this)); } // [P Mcp McpConnectionManager.cpp]
	TSharedRef<const T, Mode> AsShared() const { return SharedThis(static_cast<const T*>(this)); } // [P Mcp McpConnectionManager.cpp]
	TWeakPtr<T, Mode> AsWeak() { return AsShared(); } // [P Voxel VoxelBufferPool.cpp]

protected:
	template <typename U> static TSharedRef<U, Mode> SharedThis(U* This) { check(This->StandInSelf.IsAlive()); return {This, This->StandInSelf.Pin()}; } // [P PC SPjcItemTree.cpp]
};

template <typename T> StandIn::TRawProxy<T> MakeShareable(T* Object) { return {Object}; } // [P PC Pjc.cpp]
template <typename T, ESPMode Mode = ESPMode::ThreadSafe, typename... Args> TSharedRef<T, Mode> MakeShared(Args&&... Values) { return MakeShareable(new T(Forward<Args>(Values)...)); } // [P Cesium CesiumCustomization.cpp]
template <typename To, typename From, ESPMode Mode> TSharedRef<To, Mode> StaticCastSharedRef(const TSharedRef<From, Mode>& Ref) { return {static_cast<To*>(Ref.StandInObject), Ref.StandInShare}; } // [P Cesium CesiumIonTokenTroubleshooting.cpp]
template <typename To, typename From, ESPMode Mode> TSharedPtr<To, Mode> StaticCastSharedPtr(const TSharedPtr<From, Mode>& Ptr) { return {static_cast<To*>(Ptr.Get()), Ptr.StandInShare}; } // [P Sentry GenericPlatformSentryFeedback.cpp]
