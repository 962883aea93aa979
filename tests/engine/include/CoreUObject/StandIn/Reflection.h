#pragma once

#include "StandIn/Archive.h"
#include "UObject/UnrealType.h"

// What the header tool's output is written in. Plugin code never includes this.
namespace StandIn
{
struct IValueType
{
	virtual ~IValueType() = default;
	virtual void Export(FString& Out, const void* Value, const void* Default, int32 Flags) const = 0;
	virtual const TCHAR* Import(const TCHAR* Text, void* Value, int32 Flags) const = 0;
	virtual void Serialize(FArchive& Archive, void* Value) const = 0;
	virtual bool IsZero(const void* Value) const = 0;
	virtual bool IsArray() const { return false; }
};

/** Specialized for each reflected enum, with its names in the order of their values. */
template <typename Enum> TMap<int64, FString> Enumerators();

FString Quoted(const FString& Text);
const TCHAR* ReadWord(const TCHAR* Text, FString& OutWord, bool bDelimited);
const TCHAR* ReadNumber(const TCHAR* Text, double& OutNumber, bool bWhole);
const TCHAR* ReadBool(const TCHAR* Text, bool& bOutValue);
const TCHAR* ReadEnum(const TCHAR* Text, const TMap<int64, FString>& Names, int64& OutValue);
const TCHAR* ReadList(const TCHAR* Text, TFunctionRef<const TCHAR*(const TCHAR*)> ReadItem);
void ExportStruct(FString& Out, const UStruct& Struct, const void* Value, const void* Default, int32 Flags);
const TCHAR* ImportStruct(const TCHAR* Text, const UStruct& Struct, void* Value);
void SerializeStruct(FArchive& Archive, const UStruct& Struct, void* Value);
bool IsZeroStruct(const UStruct& Struct, const void* Value);

template <typename T> UScriptStruct* StructOf() { return T::StaticStruct(); }
template <> UScriptStruct* StructOf<FVector>();
template <> UScriptStruct* StructOf<FVector4>();

template <typename T> struct TValueType final : IValueType
{
	static constexpr bool bText = std::is_same_v<T, FString> || std::is_same_v<T, FName>;
	static constexpr bool bByteEnum = requires(T Value) { TEnumAsByte(Value.GetValue()); };
	static constexpr bool bEnum = std::is_enum_v<T> || bByteEnum;
	static constexpr bool bStruct = std::is_class_v<T> && !bText && !bByteEnum;

	static auto Plain(const void* Value) { if constexpr (bByteEnum) { return static_cast<const T*>(Value)->GetValue(); } else { return *static_cast<const T*>(Value); } }
	static FString Spelled(const void* Value) { if constexpr (std::is_same_v<T, FName>) { return Plain(Value).ToString(); } else { return Plain(Value); } }

	void Export(FString& Out, const void* Value, [[maybe_unused]] const void* Default, [[maybe_unused]] int32 Flags) const override
	{
		if constexpr (bStruct) { ExportStruct(Out, *StructOf<T>(), Value, Default, Flags); }
		else if constexpr (bText) { Out += Flags & PPF_Delimited ? Quoted(Spelled(Value)) : Spelled(Value); }
		else if constexpr (bEnum) { Out += Enumerators<decltype(Plain(Value))>().FindRef(int64(Plain(Value))); }
		else if constexpr (std::is_same_v<T, bool>) { Out += Plain(Value) ? TEXT("True") : TEXT("False"); }
		else if constexpr (std::is_floating_point_v<T>) { Out += FString::Printf(TEXT("%f"), Plain(Value)); }
		else { Out += LexToString(Plain(Value)); }
	}
	const TCHAR* Import(const TCHAR* Text, void* Value, [[maybe_unused]] int32 Flags) const override
	{
		T& Target = *static_cast<T*>(Value);
		if constexpr (bStruct) { return ImportStruct(Text, *StructOf<T>(), &Target); }
		else if constexpr (std::is_same_v<T, bool>) { return ReadBool(Text, Target); }
		else
		{
			std::conditional_t<bText, FString, std::conditional_t<bEnum, int64, double>> Read{};
			if constexpr (bText) { Text = ReadWord(Text, Read, (Flags & PPF_Delimited) != 0); }
			else if constexpr (bEnum) { Text = ReadEnum(Text, Enumerators<decltype(Plain(Value))>(), Read); }
			else { Text = ReadNumber(Text, Read, std::is_integral_v<T>); }
			if (Text)
			{
				if constexpr (std::is_integral_v<T>) { Target = T(int64(Read)); } else { Target = decltype(Plain(Value))(Read); }
			}
			return Text;
		}
	}
	void Serialize(FArchive& Archive, void* Value) const override
	{
		if constexpr (bStruct) { SerializeStruct(Archive, *StructOf<T>(), Value); } else { Archive << *static_cast<T*>(Value); }
	}
	bool IsZero(const void* Value) const override
	{
		if constexpr (bStruct) { return IsZeroStruct(*StructOf<T>(), Value); } else { return Plain(Value) == decltype(Plain(Value))(); }
	}
};

template <typename T> struct TValueType<TArray<T>> final : IValueType
{
	/** An empty array gives no text. A struct in an array leaves out the members that have their default. */
	void Export(FString& Out, const void* Value, const void*, int32 Flags) const override
	{
		const T Default{};
		const TCHAR* Before = TEXT("(");
		for (const T& Item : *static_cast<const TArray<T>*>(Value))
		{
			Out += Before;
			Inner.Export(Out, &Item, Flags & PPF_ExternalEditor ? &Item : &Default, Flags | PPF_Delimited);
			Before = TEXT(",");
		}
		Out += IsZero(Value) ? TEXT("") : TEXT(")");
	}
	const TCHAR* Import(const TCHAR* Text, void* Value, int32) const override
	{
		TArray<T>& Items = *static_cast<TArray<T>*>(Value);
		Items.Reset();
		if (*Text == 0 || *Text == ',' || *Text == ')') { return Text; }
		return ReadList(Text, [&](const TCHAR* At) { return Inner.Import(At, &Items.AddDefaulted_GetRef(), PPF_Delimited); });
	}
	void Serialize(FArchive& Archive, void* Value) const override
	{
		TArray<T>& Items = *static_cast<TArray<T>*>(Value);
		int32 Count = Items.Num();
		Archive << Count;
		Items.SetNum(Count);
		for (T& Item : Items) { Inner.Serialize(Archive, &Item); }
	}
	bool IsZero(const void* Value) const override { return static_cast<const TArray<T>*>(Value)->IsEmpty(); }
	bool IsArray() const override { return true; }

	TValueType<T> Inner;
};

/** A bit field has no address, so its value is reached through its owner. */
struct FBitType final : IValueType
{
	FBitType(bool (*InGet)(const void*), void (*InSet)(void*, bool)) : Get(InGet), Set(InSet) {}
	void Export(FString& Out, const void* Owner, const void*, int32) const override { Out += Get(Owner) ? TEXT("True") : TEXT("False"); }
	const TCHAR* Import(const TCHAR* Text, void* Owner, int32) const override { bool bValue = Get(Owner); Text = ReadBool(Text, bValue); Set(Owner, bValue); return Text; }
	void Serialize(FArchive& Archive, void* Owner) const override { bool bValue = Get(Owner); Archive << bValue; Set(Owner, bValue); }
	bool IsZero(const void* Owner) const override { return !Get(Owner); }

	bool (*Get)(const void*);
	void (*Set)(void*, bool);
};

template <typename T> UObject* Construct()
{
	if constexpr (std::is_default_constructible_v<T>) { return new T(); } else { return new T(FObjectInitializer::Get()); }
}

UClass* MakeClass(const char* Module, const char* Name, UClass* Super, UObject* (*Create)(), const char* ConfigName, std::initializer_list<FProperty> Properties);
UScriptStruct* MakeStruct(UScriptStruct* Super, std::initializer_list<FProperty> Properties);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and names
#define STANDIN_PROPERTY(Owner, Name, Flags) \
	FProperty{#Name, Flags, [](void* Container) -> void* { return &static_cast<Owner*>(Container)->Name; }, \
		[] { static const StandIn::TValueType<decltype(Owner::Name)> Type; return &Type; }()}
#define STANDIN_BIT_PROPERTY(Owner, Name, Flags) \
	FProperty{#Name, Flags, [](void* Container) { return Container; }, [] { \
		static const StandIn::FBitType Type([](const void* Container) { return bool(static_cast<const Owner*>(Container)->Name); }, \
			[](void* Container, bool bValue) { static_cast<Owner*>(Container)->Name = bValue; }); \
		return &Type; }()}
// NOLINTEND(bugprone-macro-parentheses)
