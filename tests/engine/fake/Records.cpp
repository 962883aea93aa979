#include "AssetRegistry/IAssetRegistry.h"
#include "Editor.h"
#include "Logging/MessageLog.h"
#include "MessageLogModule.h"
#include "Misc/FeedbackContext.h"
#include "Misc/MessageDialog.h"
#include "Misc/PackageName.h"
#include "Misc/ScopeLock.h"
#include "Misc/SlowTask.h"
#include "Modules/ModuleManager.h"
#include "State.h"

using namespace FakeEngine;

static void Append(TArray<FString>& Lines, const FString& Line)
{
	static FCriticalSection Lock;
	const FScopeLock Held(&Lock);
	Lines.Add(Line);
}

void FakeEngine::Record(const TCHAR* Call, const FString& Subject)
{
	if (State().bQuiet)
	{
		return;
	}
	const FString Line = Subject.IsEmpty() ? FString(Call) : FString::Printf(TEXT("%s %s"), Call, *Subject);
	Append(State().Calls, Line);
	if (const TFunction<void(const FString&)> Hook = State().OnCall)
	{
		Hook(Line);
	}
}

void FakeEngine::Complain(const FString& Complaint) { Append(State().Complaints, Complaint); }

void FakeEngine::NeedGameThread(const TCHAR* Call)
{
	if (!IsInGameThread())
	{
		Complain(FString(Call) + TEXT(" was called off the game thread"));
	}
}

void FakeEngine::RecordOnGameThread(const TCHAR* Call, const FString& Subject)
{
	NeedGameThread(Call);
	Record(Call, Subject);
}

void StandIn::Log(const FLogCategory& Category, ELogVerbosity::Type Verbosity, const FString& Line)
{
	check(Verbosity != ELogVerbosity::Fatal);
	const TCHAR* const Levels[] = {
		TEXT(""), TEXT("Fatal"), TEXT("Error"), TEXT("Warning"), TEXT("Display"), TEXT("Log"), TEXT("Verbose"), TEXT("VeryVerbose")};
	if (Verbosity == ELogVerbosity::Error)
	{
		__atomic_add_fetch(&State().LoggedErrors, 1, __ATOMIC_RELAXED);
	}
	Append(State().Log, FString::Printf(TEXT("%s: %s: %s"), *FString(Category.Name), Levels[Verbosity], *Line));
}

static struct FWarnings final : FFeedbackContext
{
	void Serialize(const TCHAR* Line, ELogVerbosity::Type Verbosity, const FName& Category) override
	{
		StandIn::Log({TCHAR_TO_UTF8(*Category.ToString())}, Verbosity, Line);
	}
} Warnings;
FFeedbackContext* GWarn = &Warnings;

TSharedRef<FTextToken> FTextToken::Create(const FText& Message)
{
	TSharedRef<FTextToken> Token = MakeShared<FTextToken>();
	Token->StandInText = Message.ToString();
	return Token;
}

TSharedRef<FAssetNameToken> FAssetNameToken::Create(const FString& AssetName, const FText&)
{
	TSharedRef<FAssetNameToken> Token = MakeShared<FAssetNameToken>();
	Token->StandInText = TEXT("[") + AssetName + TEXT("]");
	Token->StandInFollow = [AssetName]
	{
		TArray<FAssetData> Assets;
		IAssetRegistry::GetChecked().GetAssetsByPackageName(FName(FPackageName::ObjectPathToPackageName(AssetName)), Assets);
		Assets.RemoveAll([&AssetName](const FAssetData& Asset) { return Asset.GetObjectPathString() != AssetName; });
		GEditor->SyncBrowserToObjects(Assets);
		return !Assets.IsEmpty();
	};
	return Token;
}

TSharedRef<FActionToken> FActionToken::Create(const FText& Name, const FText&, const FOnActionTokenExecuted& Action, bool)
{
	TSharedRef<FActionToken> Token = MakeShared<FActionToken>();
	Token->StandInText = TEXT("[") + Name.ToString() + TEXT("]");
	Token->StandInFollow = [Action] { return Action.ExecuteIfBound(); };
	return Token;
}

bool FakeEngine::ClickLogLink(int32 Link)
{
	const TFunction<bool()> Follow = State().LogLinks[Link];
	return Follow();
}

TSharedRef<FTokenizedMessage> FTokenizedMessage::AddToken(const TSharedRef<IMessageToken>& Token)
{
	if (!Token->StandInText.IsEmpty())
	{
		StandInTokens.Add(Token->StandInText);
	}
	if (Token->StandInFollow)
	{
		StandInLinks.Add(Token->StandInFollow);
	}
	return AsShared();
}

TSharedRef<FTokenizedMessage> FMessageLog::Message(EMessageSeverity::Type Severity, const FText& Text)
{
	NeedGameThread(TEXT("FMessageLog"));
	Messages.Add(MakeShared<FTokenizedMessage>());
	Messages.Last()->StandInSeverity = Severity;
	return Messages.Last()->AddToken(FTextToken::Create(Text));
}

// The engine copies each message to the output log, where an error counts against a commandlet.
void FMessageLog::Flush()
{
	const TCHAR* const Levels[] = {TEXT(""), TEXT("Error"), TEXT("PerformanceWarning"), TEXT("Warning"), TEXT("Info")};
	for (const TSharedRef<FTokenizedMessage>& Each : Messages)
	{
		State().LoggedErrors += int32(Each->StandInSeverity == EMessageSeverity::Error);
		State().LogLinks.Append(Each->StandInLinks);
		Append(State().Log, FString::Printf(TEXT("MessageLog %s: %s: %s"), *Name.ToString(), Levels[Each->StandInSeverity],
								*FString::Join(Each->StandInTokens, TEXT(" "))));
	}
	Messages.Empty();
}

void FMessageLog::NewPage(const FText& Label) { RecordOnGameThread(TEXT("NewLogPage"), Label.ToString()); }
void FMessageLog::Open(EMessageSeverity::Type, bool) { RecordOnGameThread(TEXT("OpenLog"), Name.ToString()); }
void FMessageLog::Notify(const FText& Text, EMessageSeverity::Type, bool) { RecordOnGameThread(TEXT("Notify"), Text.ToString()); }

FAKE_MODULE(MessageLog, FMessageLogModule)
void FMessageLogModule::RegisterLogListing(const FName& Name, const FText&, const FMessageLogInitializationOptions&)
{
	RecordOnGameThread(TEXT("RegisterLog"), Name.ToString());
}

bool FMessageLogModule::UnregisterLogListing(const FName& Name)
{
	RecordOnGameThread(TEXT("UnregisterLog"), Name.ToString());
	return true;
}

EAppReturnType::Type FMessageDialog::Open(EAppMsgType::Type Type, const FText& Message, const FText&) { return Open(Type, Message); }

EAppReturnType::Type FMessageDialog::Open(EAppMsgType::Type Type, const FText& Message)
{
	RecordOnGameThread(TEXT("Dialog"), Message.ToString());
	const bool bAccept = !IsRunningCommandlet();
	if (Type == EAppMsgType::YesNo)
	{
		return bAccept ? EAppReturnType::Yes : EAppReturnType::No;
	}
	return bAccept || Type == EAppMsgType::Ok ? EAppReturnType::Ok : EAppReturnType::Cancel;
}

FSlowTask::FSlowTask(float Work, const FText&) : TotalAmountOfWork(Work) { NeedGameThread(TEXT("FSlowTask")); }
FSlowTask::~FSlowTask() { GIsSlowTask &= !bCreatedDialog; }
void FSlowTask::MakeDialogDelayed(float, bool bShowCancelButton, bool bAllowInPIE) { MakeDialog(bShowCancelButton, bAllowInPIE); }
void FSlowTask::TickProgress() { NeedGameThread(TEXT("TickProgress")); }

bool GIsSlowTask = false;

// Only the outermost task that asks gets a dialog, and none does in a commandlet.
void FSlowTask::MakeDialog(bool, bool)
{
	NeedGameThread(TEXT("MakeDialog"));
	bCreatedDialog |= !GIsSlowTask && !IsRunningCommandlet();
	GIsSlowTask |= bCreatedDialog;
}

void FSlowTask::EnterProgressFrame(float ExpectedWork, const FText&)
{
	NeedGameThread(TEXT("EnterProgressFrame"));
	CompletedWork += CurrentFrameScope;
	CurrentFrameScope = ExpectedWork;
	if (CompletedWork + ExpectedWork > TotalAmountOfWork * 1.01f)
	{
		Complain(TEXT("A slow task did more work than it declared"));
	}
	State().FramesToCancel -= int32(State().FramesToCancel > 0);
}

bool FSlowTask::ShouldCancel() const
{
	NeedGameThread(TEXT("ShouldCancel"));
	const bool bCancel = State().FramesToCancel == 0 || State().PollsToCancel == 0;
	State().PollsToCancel -= int32(State().PollsToCancel > 0);
	return bCancel;
}
