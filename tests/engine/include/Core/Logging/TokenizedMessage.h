#pragma once // [D Runtime/Core/FAssetNameToken]

#include "Delegates/Delegate.h"
#include "Internationalization/Text.h"

namespace EMessageSeverity
{
enum Type : int { Error = 1, PerformanceWarning, Warning, Info }; // [P UeMcp BlueprintHandlers.cpp]
}

class IMessageToken : public TSharedFromThis<IMessageToken> // [D Runtime/Core/Logging/FAssetNameToken@5.5]
{
public:
	virtual ~IMessageToken() = default; // [U]

	FString StandInText;
	TFunction<bool()> StandInFollow;
};

class FTextToken : public IMessageToken // [P Voxel VoxelMessage.cpp]
{
public:
	static TSharedRef<FTextToken> Create(const FText& Message); // [P Voxel VoxelMessage.cpp]
};

class FAssetNameToken : public IMessageToken // [D Runtime/Core/Logging/FAssetNameToken@5.5]
{
public:
	static TSharedRef<FAssetNameToken> Create(const FString& AssetName, const FText& Message = FText()); // [D Runtime/Core/Logging/FAssetNameToken/Create@5.2]
};

using FOnActionTokenExecuted = TDelegate<void()>; // [P CommonValidators EditorValidator_PureNode.cpp]

class FActionToken : public IMessageToken // [P CommonValidators EditorValidator_PureNode.cpp]
{
public:
	static TSharedRef<FActionToken> Create(const FText& Name, const FText& Description, const FOnActionTokenExecuted& Action, bool bSingleUse = false); // [P CommonValidators EditorValidator_PureNode.cpp]
};

class FTokenizedMessage : public TSharedFromThis<FTokenizedMessage> // [P Monolith MonolithBlueprintCompileActions.cpp]
{
public:
	TSharedRef<FTokenizedMessage> AddToken(const TSharedRef<IMessageToken>& Token); // [P Voxel VoxelMessage.cpp]

	EMessageSeverity::Type StandInSeverity = EMessageSeverity::Info;
	TArray<FString> StandInTokens;
	TArray<TFunction<bool()>> StandInLinks;
};
