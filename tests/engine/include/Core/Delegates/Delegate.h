#pragma once // [P Cesium CesiumIonSession.h]

#include "Containers/Array.h"
#include "Templates/Function.h"
#include "Templates/SharedPointer.h"

class FDelegateHandle // [P Cesium CesiumEditor.h]
{
public:
	bool IsValid() const { return StandInId != 0; } // [P Cesium CesiumEditor.cpp]
	void Reset() { StandInId = 0; } // [P Cesium CesiumEditor.cpp]

	uint64 StandInId = 0;
};

namespace StandIn
{
/** A method must match its delegate exactly, with any payload after the parameters and by value. */
template <typename C, typename R, typename... Args> using TMethod = std::type_identity_t<R (C::*)(Args...)>;
template <typename C, typename R, typename... Args> using TConstMethod = std::type_identity_t<R (C::*)(Args...) const>;
}

template <typename Signature> class TDelegate;
template <typename R, typename... Args> class TDelegate<R(Args...)> // [P Voxel VoxelInstancedStructDetailsWrapper.cpp]
{
public:
	template <typename F, typename... Vars> static TDelegate CreateLambda(F Lambda, Vars... Payload) // [P PC Pjc.cpp]
	{
		TDelegate Made;
		Made.Body = [Lambda = MoveTemp(Lambda), Payload...](Args... Values) mutable -> R { return Lambda(Forward<Args>(Values)..., Payload...); };
		return Made;
	}
	template <typename... Vars> static TDelegate CreateStatic(std::type_identity_t<R (*)(Args..., Vars...)> Function, Vars... Payload) { return CreateLambda(Function, Payload...); } // [P Cesium Cesium3DTilesetCustomization.cpp]
	template <typename C, typename... Vars> static TDelegate CreateRaw(C* Object, StandIn::TMethod<C, R, Args..., Vars...> Method, Vars... Payload) { return Bound(Object, Method, Payload...); } // [P PC SPjcTabAssetsCorrupted.cpp]
	template <typename C, typename... Vars> static TDelegate CreateRaw(const C* Object, StandIn::TConstMethod<C, R, Args..., Vars...> Method, Vars... Payload) { return Bound(Object, Method, Payload...); } // [P PC SPjcTabAssetsCorrupted.cpp]
	template <typename C, typename... Vars> static TDelegate CreateSP(C* Object, StandIn::TMethod<C, R, Args..., Vars...> Method, Vars... Payload) { return Bound(Object, Method, Payload...).While(Object->AsShared().StandInShare); } // [P Cesium CesiumIonPanel.cpp]
	template <typename C, typename... Vars> static TDelegate CreateSP(const C* Object, StandIn::TConstMethod<C, R, Args..., Vars...> Method, Vars... Payload) { return Bound(Object, Method, Payload...).While(Object->AsShared().StandInShare); } // [P Cesium CesiumIonPanel.cpp]
	template <typename F> void BindLambda(F Lambda) { *this = CreateLambda(MoveTemp(Lambda)); } // [P Flow FlowNode_SubGraph.cpp]

	bool IsBound() const { return Body && (!bWeak || Life.IsAlive()); } // [P UeMcp WidgetHandlers.cpp]
	void Unbind() { *this = TDelegate(); } // [P Flow FlowNode_SubGraph.cpp]
	R Execute(Args... Values) const { check(IsBound()); const StandIn::FShare Pinned = Life.Pin(); return Body(Forward<Args>(Values)...); } // [P PC SPjcTabAssetsUnused.cpp]
	bool ExecuteIfBound(Args... Values) const requires std::is_void_v<R> { return IsBound() && (Execute(Forward<Args>(Values)...), true); } // [P Cesium SampleHeightMostDetailed.spec.cpp]

	const void* StandInOwner = nullptr;
	template <typename C, typename... Vars> using StandInMethod = StandIn::TMethod<C, R, Args..., Vars...>;

private:
	template <typename C, typename M, typename... Vars> static TDelegate Bound(C* Object, M Method, Vars... Payload)
	{
		TDelegate Made = CreateLambda([=](Args... Values) -> R { return (Object->*Method)(Forward<Args>(Values)..., Payload...); });
		Made.StandInOwner = Object;
		return Made;
	}
	TDelegate While(const StandIn::FShare& Owner) { bWeak = true; Life = Owner.Weak(); return *this; }

	TFunction<R(Args...)> Body;
	StandIn::FShare Life;
	bool bWeak = false;
};

template <typename Signature> class TMulticastDelegate;
template <typename... Args> class TMulticastDelegate<void(Args...)> // [P Sentry SentryErrorOutputDevice.h]
{
public:
	using FDelegate = TDelegate<void(Args...)>; // [P PC Pjc.cpp]

	FDelegateHandle Add(FDelegate Listener) { Entries.Add({++LastId, MoveTemp(Listener)}); return {LastId}; } // [P Voxel VoxelEditorToolkitImpl.cpp]
	template <typename F> FDelegateHandle AddLambda(F Lambda) { return Add(FDelegate::CreateLambda(MoveTemp(Lambda))); } // [P Cesium CesiumEditor.cpp]
	template <typename F> FDelegateHandle AddStatic(F* Function) { return Add(FDelegate::CreateStatic(Function)); } // [P Flow FlowGraphSchema.cpp]
	template <typename C, typename M> FDelegateHandle AddRaw(C* Object, M Method) { return Add(FDelegate::CreateRaw(Object, Method)); } // [P PC SPjcTabAssetsUnused.cpp]
	template <typename C, typename M> FDelegateHandle AddSP(C* Object, M Method) { return Add(FDelegate::CreateSP(Object, Method)); } // [P Flow FlowAssetEditor.cpp]
	bool Remove(FDelegateHandle Handle) { return Entries.RemoveAll([Handle](const FEntry& Entry) { return Entry.Id == Handle.StandInId; }) > 0; } // [P Cesium CesiumEditorReparentHandler.cpp]
	int32 RemoveAll(const void* Owner) { return Entries.RemoveAll([Owner](const FEntry& Entry) { return Entry.Listener.StandInOwner == Owner; }); } // [P Cesium CesiumIonServerManager.cpp]
	void Clear() { Entries.Empty(); } // [P Monolith MonolithIndexSubsystem.cpp]
	void Broadcast(Args... Values) const { for (const FEntry& Entry : TArray<FEntry>(Entries)) { Entry.Listener.ExecuteIfBound(Values...); } } // [P Cesium CesiumGeocoderServiceBlueprintLibrary.cpp]

private:
	struct FEntry
	{
		uint64 Id;
		FDelegate Listener;
	};
	TArray<FEntry> Entries;
	uint64 LastId = 0;
};

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and names
#define DECLARE_DELEGATE(Name) typedef TDelegate<void()> Name; // [P Cesium ScreenCreditsWidget.h]
#define DECLARE_DELEGATE_OneParam(Name, A) typedef TDelegate<void(A)> Name; // [P Sentry SentryScope.h]
#define DECLARE_DELEGATE_TwoParams(Name, A, B) typedef TDelegate<void(A, B)> Name; // [P Sentry SentryHangWatcher.h]
#define DECLARE_DELEGATE_RetVal(Result, Name) typedef TDelegate<Result()> Name; // [P Git GitSourceControlProvider.h]
#define DECLARE_MULTICAST_DELEGATE(Name) typedef TMulticastDelegate<void()> Name; // [P Cesium CesiumIonServerManager.h]
#define DECLARE_MULTICAST_DELEGATE_OneParam(Name, A) typedef TMulticastDelegate<void(A)> Name; // [P PC PjcFrontendFilters.h]
// NOLINTEND(bugprone-macro-parentheses)

using FSimpleDelegate = TDelegate<void()>; // [P PC PjcSubsystem.cpp]
using FSimpleMulticastDelegate = TMulticastDelegate<void()>; // [P PC Pjc.cpp]
