#pragma once // [D Runtime/Engine/Commandlets/UCommandlet@5.5]

#include "UObject/Object.h"

class UCommandlet : public UObject // [D Runtime/Engine/Commandlets/UCommandlet@5.5]
{
	STANDIN_CLASS(UCommandlet, UObject)
	UCommandlet(const FObjectInitializer& Initializer = FObjectInitializer::Get()) : Super(Initializer) {} // [U]

	virtual int32 Main(const FString&) { return 0; } // [D Runtime/Engine/Commandlets/UCommandlet/Main@5.5]
	static void ParseCommandLine(const TCHAR* Line, TArray<FString>& OutTokens, TArray<FString>& OutSwitches); // [U]
	static void ParseCommandLine(const TCHAR* Line, TArray<FString>& OutTokens, TArray<FString>& OutSwitches, TMap<FString, FString>& OutParams); // [D Runtime/Engine/UCommandlet/ParseCommandLine@5.6]

	FString HelpDescription; // [P Houdini HoudiniGeoImportCommandlet.cpp]
	FString HelpUsage; // [P Houdini HoudiniGeoImportCommandlet.cpp]
	uint32 IsServer : 1 = 1; // [P PC PjcCommandlet.cpp]
	uint32 IsClient : 1 = 1; // [D Runtime/Engine/Commandlets/UCommandlet@5.5]
	uint32 IsEditor : 1 = 1; // [D Runtime/Engine/Commandlets/UCommandlet@5.5]
	uint32 LogToConsole : 1 = 0; // [P PC PjcCommandlet.cpp]
	uint32 ShowErrorCount : 1 = 1; // [P PC PjcCommandlet.cpp]
#if STANDIN_ENGINE_MINOR >= 5
	uint32 UseCommandletResultAsExitCode : 1 = 0; // [U]
#endif
};
