#include "Misc/PackageName.h"
#include "Misc/Paths.h"
#include "SourceControlHelpers.h"
#include "State.h"

using namespace FakeEngine;

namespace
{
FString CheckOutError;

FString PackageOfFile(const FString& File)
{
	FString Package = File;
	FPackageName::TryConvertFilenameToLongPackageName(File, Package);
	return Package;
}

FString WhyNotCheckOut(const FString& Package)
{
	if (!State().bSourceControl)
	{
		return TEXT("Source control is not enabled");
	}
	if (State().IgnoredFiles.Contains(Package))
	{
		return Package + TEXT(" is ignored by source control");
	}
	return State().RefusedCheckOuts.Contains(Package) ? Package + TEXT(" is checked out by someone else") : FString();
}
}

FScopedSourceControl::FScopedSourceControl() { RecordOnGameThread(TEXT("InitSourceControl")); }
FScopedSourceControl::~FScopedSourceControl() { RecordOnGameThread(TEXT("CloseSourceControl")); }

bool USourceControlHelpers::IsEnabled() { return State().bSourceControl; }
FText USourceControlHelpers::LastErrorMsg() { return FText::FromString(CheckOutError); }
bool USourceControlHelpers::CheckOutOrAddFile(const FString& File, bool bSilent) { return CheckOutOrAddFiles({File}, bSilent); }

bool USourceControlHelpers::CheckOutOrAddFiles(const TArray<FString>& Files, bool bSilent)
{
	State().CheckOutCalls += int32(!State().bQuiet);
	bool bAllDone = true;
	for (const FString& File : Files)
	{
		const FString Package = PackageOfFile(File);
		RecordOnGameThread(TEXT("CheckOut"), Package);
		const FString Refusal = WhyNotCheckOut(Package);
		if (!Refusal.IsEmpty())
		{
			CheckOutError = Refusal;
			bAllDone = false;
			continue;
		}
		State().CheckedOut.Add(Package);
		if (FPaths::FileExists(FileOf(Package)))
		{
			SetReadOnly(Package, false);
		}
	}
	if (!bAllDone && !bSilent)
	{
		StandIn::Log({"SourceControl"}, ELogVerbosity::Error, CheckOutError);
	}
	return bAllDone;
}

FSourceControlState USourceControlHelpers::QueryFileState(const FString& File, bool)
{
	const FString Package = PackageOfFile(File);
	RecordOnGameThread(TEXT("QueryState"), Package);
	FSourceControlState Found;
	if (IsEnabled())
	{
		Found.bIsValid = true;
		Found.bIsIgnored = State().IgnoredFiles.Contains(Package);
		Found.bIsSourceControlled = !Found.bIsIgnored;
		Found.bIsCheckedOut = State().CheckedOut.Contains(Package);
		Found.bIsCheckedOutOther = State().RefusedCheckOuts.Contains(Package);
		Found.bCanCheckOut = !Found.bIsCheckedOut && WhyNotCheckOut(Package).IsEmpty();
	}
	return Found;
}

int32 FakeEngine::CheckOutCalls() { return State().CheckOutCalls; }
