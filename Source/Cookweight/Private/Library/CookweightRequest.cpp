// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Library/CookweightRequest.h"

#include "Library/CookweightFfi.h"
#include "Library/CookweightHost.h"
#include "Library/CookweightProgress.h"
#include "Library/CookweightResult.h"
#include "Library/CookweightText.h"
#include "Misc/Paths.h"

FCookweightRequest::FCookweightRequest()
{
	Library = FCookweightFfi::Get(LibraryError);
	Add(TEXT("Project"), FPaths::ConvertRelativePathToFull(FPaths::GetProjectFilePath()));
	Add(TEXT("Engine"), FPaths::ConvertRelativePathToFull(FPaths::EngineDir()));
}

FCookweightRequest::FCookweightRequest(const TCHAR* Action)
	: FCookweightRequest()
{
	Add(TEXT("Action"), Action);
}

FCookweightRequest& FCookweightRequest::Add(const FString& Name, const FString& Value)
{
	Options.Add(FOption{Name, Value});
	return *this;
}

FCookweightRequest& FCookweightRequest::AddEach(const FString& Name, const TArray<FString>& Values)
{
	for (const FString& Value : Values)
	{
		Add(Name, Value);
	}
	return *this;
}

FCookweightRequest& FCookweightRequest::Follow(const TSharedPtr<FCookweightResult>& Result)
{
	Previous = Result;
	return *this;
}

TSharedRef<FCookweightResult> FCookweightRequest::Run(float SecondsBeforeDialog) const
{
	FCookweightSlowTask Progress(SecondsBeforeDialog);
	FCookweightHost Host(Progress, FCookweightHost::EThread::Game);
	return RunWith(Host);
}

TSharedRef<FCookweightResult> FCookweightRequest::RunQuietly() const
{
	FCookweightQuietProgress Progress;
	FCookweightHost Host(Progress, FCookweightHost::EThread::Game);
	return RunWith(Host);
}

TSharedRef<FCookweightResult> FCookweightRequest::RunWith(FCookweightHost& Host) const
{
	if (!Library.IsValid())
	{
		return MakeShared<FCookweightResult>(CW_STATUS_FAILED, LibraryError);
	}
	FCookweightStrings Strings;
	for (const FOption& Option : Options)
	{
		Strings.AddPair(Option.Name, Option.Value);
	}
	const cw_pairs Pairs = Strings.GetPairs();
	const cw_host Callbacks = Host.GetCallbacks();
	const cw_result* Earlier = Previous.IsValid() ? Previous->GetHandle() : nullptr;

	const cw_context* Context = Host.IsOnGameThread() ? Library->GameContext : Library->BackgroundContext;
	cw_result* Handle = nullptr;
	const cw_status Status = Library->Run(Context, Pairs.items, Pairs.count, Earlier, &Callbacks, &Handle);
	if (Handle == nullptr)
	{
		return MakeShared<FCookweightResult>(Status, CookweightText::ToString(Library->LastError()));
	}
	return MakeShared<FCookweightResult>(Library, Status, Handle);
}
