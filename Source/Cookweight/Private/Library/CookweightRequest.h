// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"

class FCookweightFfi;
class FCookweightHost;
class FCookweightResult;

/** An action on the open project, and its options by name. Make it on the game thread. */
class FCookweightRequest
{
public:
	FCookweightRequest();
	explicit FCookweightRequest(const TCHAR* Action);

	FCookweightRequest& Add(const FString& Name, const FString& Value);
	FCookweightRequest& AddEach(const FString& Name, const TArray<FString>& Values);

	/** Makes the action work on an earlier result: a preview's changes, or weighed maps. */
	FCookweightRequest& Follow(const TSharedPtr<FCookweightResult>& Result);

	/** Runs it to its end, with progress and Cancel. The game thread only serves the library's workers meanwhile. */
	TSharedRef<FCookweightResult> Run(float SecondsBeforeDialog = 0.0f) const;

	/** The same with no dialog, for an action that is over in a moment. */
	TSharedRef<FCookweightResult> RunQuietly() const;

	/** Runs it on the calling thread, which may be any that the host allows. */
	TSharedRef<FCookweightResult> RunWith(FCookweightHost& Host) const;

private:
	struct FOption
	{
		FString Name;
		FString Value;
	};

	TArray<FOption> Options;
	TSharedPtr<FCookweightResult> Previous;
	TSharedPtr<FCookweightFfi> Library;
	FString LibraryError;
};
