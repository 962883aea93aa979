// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "CookweightCommandlet.h"

#include "CookweightCompatibility.h"
#include "CookweightLog.h"
#include "Library/CookweightRequest.h"
#include "Library/CookweightResult.h"
#include "SourceControlHelpers.h"

UCookweightCommandlet::UCookweightCommandlet()
{
	IsClient = false;
	IsEditor = true;
	IsServer = false;
	LogToConsole = true;
	ShowErrorCount = false;
	CookweightCompatibility::UseResultAsExitCode(*this);
}

int32 UCookweightCommandlet::Main(const FString& Params)
{
	// Nothing else connects to source control in a commandlet.
	const FScopedSourceControl SourceControl;
	const TSharedRef<FCookweightResult> Result = FCookweightRequest().Add(TEXT("CommandLine"), Params).Run();
	CookweightLog::ToOutputLog(*Result);
	return Result->GetExitCode();
}
