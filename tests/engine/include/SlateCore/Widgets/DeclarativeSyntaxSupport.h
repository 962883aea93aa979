#pragma once // [P Cesium CesiumIonPanel.h]

#include "Widgets/SNullWidget.h"

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and names
#define SNew(Type, ...) StandIn::Declare<Type>(nullptr __VA_OPT__(,) __VA_ARGS__) <<= typename Type::FArguments() // [P PC Pjc.cpp]
#define SAssignNew(Target, Type, ...) StandIn::Declare<Type>(&(Target) __VA_OPT__(,) __VA_ARGS__) <<= typename Type::FArguments() // [P PC SPjcTabAssetsCorrupted.cpp]

#define SLATE_BEGIN_ARGS(Type) /* [P PC SPjcItemAssetCorrupted.h] */ \
public: \
	struct FArguments : TSlateBaseNamedArgs<FArguments> \
	{ \
		using WidgetArgsType = FArguments; \
		FArguments()
#define SLATE_END_ARGS() }; // [P PC SPjcItemAssetCorrupted.h]
#define SLATE_ARGUMENT(Type, Name) /* [P PC SPjcItemAssetCorrupted.h] */ \
	Type _##Name{}; \
	WidgetArgsType& Name(Type InArg) { _##Name = MoveTemp(InArg); return STANDIN_SELF; }
#define SLATE_ATTRIBUTE(Type, Name) /* [P Voxel SVoxelDetailComboBox.h] */ \
	TAttribute<Type> _##Name; \
	WidgetArgsType& Name(TAttribute<Type> InArg) { _##Name = MoveTemp(InArg); return STANDIN_SELF; } \
	WidgetArgsType& Name##_Lambda(TFunction<Type()>&& InGetter) { return Name(TAttribute<Type>::CreateLambda(MoveTemp(InGetter))); } \
	template <typename C, typename... Vars> WidgetArgsType& Name(C* InObject, StandIn::TConstMethod<C, Type, Vars...> InMethod, Vars... InVars) \
	{ return Name(TAttribute<Type>::Create(TDelegate<Type()>::CreateSP(InObject, InMethod, InVars...))); }
#define SLATE_EVENT(Type, Name) /* [P Voxel SVoxelDetailComboBox.h] */ \
	Type _##Name; \
	WidgetArgsType& Name(Type InArg) { _##Name = MoveTemp(InArg); return STANDIN_SELF; } \
	template <typename F> WidgetArgsType& Name##_Lambda(F InLambda) { return Name(Type::CreateLambda(MoveTemp(InLambda))); } \
	template <typename C, typename M, typename... Vars> WidgetArgsType& Name(C* InObject, M InMethod, Vars... InVars) { return Name(Type::CreateSP(InObject, InMethod, InVars...)); }
#define SLATE_DEFAULT_SLOT(Arguments, Name) /* [P Voxel SVoxelDetailWidgets.h] */ \
	StandIn::FContent _##Name; \
	WidgetArgsType& operator[](const TSharedRef<SWidget>& InChild) { _##Name.Widget = InChild; return STANDIN_SELF; }

#define STANDIN_SELF static_cast<WidgetArgsType&>(*this)
#define STANDIN_SLOTS(Type) \
	TArray<TSharedRef<SWidget>> StandInSlots; \
	WidgetArgsType& operator+(const Type& InSlot) { StandInSlots.Add(InSlot.StandInHolder); return STANDIN_SELF; }
// NOLINTEND(bugprone-macro-parentheses)

template <typename Arguments> struct TSlateBaseNamedArgs // [P Voxel VoxelMacros.h]
{
	using WidgetArgsType = Arguments; // [D Runtime/Slate/SConstraintCanvas/FArguments]
	SLATE_ATTRIBUTE(FText, ToolTipText) // [P PC SPjcItemStat.cpp]
	SLATE_ATTRIBUTE(bool, IsEnabled) // [P Cesium CesiumIonPanel.cpp]
	SLATE_ATTRIBUTE(EVisibility, Visibility) // [P Cesium CesiumFeaturesMetadataViewer.cpp]
	SLATE_ARGUMENT(EWidgetClipping, Clipping) // [P Voxel SVoxelSegmentedControl.h]
};

namespace StandIn
{
struct FContent
{
	TSharedRef<SWidget> Widget = SNullWidget::NullWidget;
};

template <typename W, typename Build> struct TDeclaration
{
	TSharedRef<W> operator<<=(const typename W::FArguments& Arguments)
	{
		Widget->SetToolTipText(Arguments._ToolTipText);
		Widget->SetEnabled(Arguments._IsEnabled);
		Widget->SetVisibility(Arguments._Visibility);
		Construct(*Widget, Arguments);
		return Widget;
	}
	TSharedRef<W> Widget;
	Build Construct;
};

template <typename W, typename Target, typename... Required> auto Declare([[maybe_unused]] Target Assigned, Required&&... Values)
{
	const TSharedRef<W> Widget = MakeShared<W>();
	if constexpr (std::is_pointer_v<Target>) { *Assigned = Widget; }
	auto Build = [&](W& Made, const typename W::FArguments& Arguments) { Made.Construct(Arguments, Forward<Required>(Values)...); };
	return TDeclaration<W, decltype(Build)>{Widget, Build};
}

/** A slot is a plain widget that holds the content. */
template <typename Slot> struct TSlot
{
	using WidgetArgsType = Slot;
	Slot& operator[](const TSharedRef<SWidget>& Child) { StandInHolder->StandInChildren = {Child}; return STANDIN_SELF; }
	Slot& AddTo(SWidget& Panel) { Panel.StandInChildren.Add(StandInHolder); return STANDIN_SELF; }
	TSharedRef<SWidget> StandInHolder = MakeShared<SWidget>();
};
}
