#pragma once

#include "Containers/UnrealString.h"

enum class EName : uint32 { None };
inline constexpr EName NAME_None = EName::None;

/** Compares without regard to case, and has no operator<. */
class FName
{
public:
	FName() = default;
	FName(EName) {}
	FName(const TCHAR* Text);
	FName(const ANSICHAR* Text) : FName(FString(Text)) {}
	explicit FName(const FString& Text) : FName(*Text) {}

	FString ToString() const;
	bool IsNone() const { return Identity == 0; }
	bool operator==(const FName& Other) const { return Identity == Other.Identity; }
	bool LexicalLess(const FName& Other) const { return ToString() < Other.ToString(); }
	friend uint32 GetTypeHash(FName Name) { return uint32(Name.Identity); }

private:
	int32 Identity = 0;
	int32 Spelling = 0;
};
