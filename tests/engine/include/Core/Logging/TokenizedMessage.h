#pragma once // [D Runtime/Core/FAssetNameToken]

#include "Internationalization/Text.h"
#include "Templates/SharedPointer.h"

namespace EMessageSeverity
{
enum Type : int { Error = 1, PerformanceWarning, Warning, Info }; // [P UeMcp BlueprintHandlers.cpp]
}

class IMessageToken : public TSharedFromThis<IMessageToken> // [D Runtime/Core/Logging/FAssetNameToken@5.5]
{
public:
	virtual ~IMessageToken() = default; // [U]

	FString StandInText;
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

class FTokenizedMessage : public TSharedFromThis<FTokenizedMessage> // [P Monolith MonolithBlueprintCompileActions.cpp]
{
public:
	TSharedRef<FTokenizedMessage> AddToken(const TSharedRef<IMessageToken>& Token); // [P Voxel VoxelMessage.cpp]

	EMessageSeverity::Type StandInSeverity = EMessageSeverity::Info;
	TArray<FString> StandInTokens;
};
