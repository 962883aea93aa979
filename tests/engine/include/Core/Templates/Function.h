#pragma once // [P Cesium CesiumGltfComponent.h]

#include "Templates/UnrealTemplate.h"

namespace StandIn
{
template <typename F, typename R, typename... Args>
concept CCallable = std::is_invocable_r_v<R, std::decay_t<F>&, Args...>;

template <bool bCopyable, typename R, typename... Args> class TCallable
{
public:
	TCallable() = default;
	TCallable(std::nullptr_t) {}
	template <typename F> requires(!std::is_base_of_v<TCallable, F> && CCallable<F, R, Args...>)
	TCallable(F Body) : Held(new THeld<F>(MoveTemp(Body))) {}
	TCallable(const TCallable& Other) requires bCopyable : Held(Other.Held ? Other.Held->Clone() : nullptr) {}
	TCallable(TCallable&& Other) noexcept { Swap(Held, Other.Held); }
	TCallable& operator=(TCallable Other) noexcept { Swap(Held, Other.Held); return *this; }
	~TCallable() { delete Held; }

	explicit operator bool() const { return Held != nullptr; }
	void Reset() { *this = nullptr; }
	R operator()(Args... Values) const { check(Held); return Held->Call(Forward<Args>(Values)...); }

private:
	struct IHeld
	{
		virtual ~IHeld() = default;
		virtual R Call(Args... Values) = 0;
		virtual IHeld* Clone() const = 0;
	};
	template <typename F> struct THeld final : IHeld
	{
		explicit THeld(F InBody) : Body(MoveTemp(InBody)) {}
		R Call(Args... Values) override { return static_cast<R>(Body(Forward<Args>(Values)...)); }
		IHeld* Clone() const override { if constexpr (bCopyable) { return new THeld(Body); } else { return nullptr; } }
		F Body;
	};
	IHeld* Held = nullptr;
};
}

template <typename Signature> class TFunction;
template <typename R, typename... Args> class TFunction<R(Args...)> : public StandIn::TCallable<true, R, Args...> // [P Cesium SampleHeightCallbackReceiver.h]
{
	using StandIn::TCallable<true, R, Args...>::TCallable;
};

template <typename Signature> class TUniqueFunction;
template <typename R, typename... Args> class TUniqueFunction<R(Args...)> : public StandIn::TCallable<false, R, Args...> // [P Monolith MonolithCompilerSafeDispatch.h]
{
	using StandIn::TCallable<false, R, Args...>::TCallable;
};

template <typename Signature> class TFunctionRef;
template <typename R, typename... Args> class TFunctionRef<R(Args...)> // [P Monolith MonolithBlueprintEditCradle.cpp]
{
public:
	template <typename F> requires(!std::is_same_v<F, TFunctionRef> && StandIn::CCallable<F, R, Args...>) TFunctionRef(const F& InBody) // [U]
		: Body(const_cast<void*>(reinterpret_cast<const void*>(&InBody)))
		, Caller([](void* Held, Args... Values) { return static_cast<R>((*reinterpret_cast<F*>(Held))(Forward<Args>(Values)...)); })
	{
	}
	TFunctionRef(const TFunctionRef&) = default; // [U]
	TFunctionRef& operator=(const TFunctionRef&) = delete; // [U]
	R operator()(Args... Values) const { return Caller(Body, Forward<Args>(Values)...); } // [P Houdini HoudiniEngineUtils.cpp]

private:
	void* Body;
	R (*Caller)(void*, Args...);
};
