#pragma once // [D Runtime/Core/FAssetNameToken]

#include "Internationalization/Text.h"
#include "Templates/SharedPointer.h"

namespace EMessageSeverity
{
enum Type : int { Error = 1, PerformanceWarning, Warning, Info };
}

class IMessageToken : public TSharedFromThis<IMessageToken> // [D Runtime/Core/Logging/FAssetNameToken@5.5]
{
public:
	virtual ~IMessageToken() = default;

	FString StandInText;
};

class FTextToken : public IMessageToken
{
public:
	static TSharedRef<FTextToken> Create(const FText& Message);
};

class FAssetNameToken : public IMessageToken // [D Runtime/Core/Logging/FAssetNameToken@5.5]
{
public:
	static TSharedRef<FAssetNameToken> Create(const FString& AssetName, const FText& Message = FText()); // [D Runtime/Core/Logging/FAssetNameToken/Create@5.2]
};

class FTokenizedMessage : public TSharedFromThis<FTokenizedMessage>
{
public:
	TSharedRef<FTokenizedMessage> AddToken(const TSharedRef<IMessageToken>& Token);

	EMessageSeverity::Type StandInSeverity = EMessageSeverity::Info;
	TArray<FString> StandInTokens;
};
