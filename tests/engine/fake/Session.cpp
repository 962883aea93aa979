#include "Commandlets/Commandlet.h"
#include "Containers/Ticker.h"
#include "Editor.h"
#include "Engine/DeveloperSettings.h"
#include "Interfaces/IPluginManager.h"
#include "Kismet/BlueprintFunctionLibrary.h"
#include "Misc/App.h"
#include "Misc/AutomationTest.h"
#include "Misc/CoreDelegates.h"
#include "Misc/Paths.h"
#include "Modules/ModuleManager.h"
#include "StandIn/Reflection.h"
#include "State.h"
#include "UObject/StrongObjectPtr.h"

using namespace FakeEngine;

FAKE_CLASS("Engine", UCommandlet)
FAKE_CLASS("Engine", UBlueprintFunctionLibrary)
FAKE_CLASS("DeveloperSettings", UDeveloperSettings)

bool GIsEditor = true;
FSimpleMulticastDelegate FCoreDelegates::OnPreExit;
bool IsRunningCommandlet() { return State().Options.bCommandlet; }
bool FApp::CanEverRender() { return State().bRendering; }
bool IsEngineExitRequested() { return __atomic_load_n(&State().bExitRequested, __ATOMIC_RELAXED); }

FState& FakeEngine::State()
{
	static FState& Only = *new FState;
	return Only;
}

void FakeEngine::Start(const FOptions& Options)
{
	check(!FPaths::IsRelative(Options.ProjectDir));
	State() = FState();
	State().Options = Options;
	State().bRendering = !Options.bCommandlet;
	ResetUi();
	StartModules();
}

void FakeEngine::Stop()
{
	CloseTabs();
	FCoreDelegates::OnPreExit.Broadcast();
	FCoreDelegates::OnPreExit.Clear();
	CloseNotifications();
	State().LogLinks.Empty();
	StopModules();
	CheckStylesReleased();
	JoinThreads();
	FreeObjects();
	ForgetConfig();
	State().bScannedAll = false;
	State().Scanned.Empty();
}

void FakeEngine::Restart()
{
	Stop();
	StartModules();
}

void FakeEngine::Tick()
{
	FinishBackgroundBuilds();
	RunGameThreadTasks();
	FTSTicker::GetCoreTicker().StandInTick(1, true);
	TickWidgets(1);
}

void FakeEngine::Advance(double Seconds)
{
	constexpr float Frame = 0.25f;
	for (double Passed = 0; Passed < Seconds; Passed += Frame)
	{
		SkipTime(Frame);
		FinishBackgroundBuilds();
		RunGameThreadTasks();
		FTSTicker::GetCoreTicker().Tick(Frame);
		TickWidgets(Frame);
	}
}

void FakeEngine::SetSourceControl(bool bEnabled) { State().bSourceControl = bEnabled; }
void FakeEngine::SetRendering(bool bRendering) { State().bRendering = bRendering; }
void FakeEngine::RefuseCheckOut(const FString& Package) { State().RefusedCheckOuts.Add(Package); }
void FakeEngine::IgnoreInSourceControl(const FString& Package) { State().IgnoredFiles.Add(Package); }
void FakeEngine::CancelAfterFrames(int32 Frames) { State().FramesToCancel = Frames; }
void FakeEngine::CancelAfterPolls(int32 Polls) { State().PollsToCancel = Polls; }
void FakeEngine::RequestExit(bool bRequested) { __atomic_store_n(&State().bExitRequested, bRequested, __ATOMIC_RELAXED); }
void FakeEngine::OnCall(TFunction<void(const FString&)> Hook) { State().OnCall = MoveTemp(Hook); }
int32 FakeEngine::PeakLoadedPackages() { return State().PeakLoaded; }
const TArray<FString>& FakeEngine::Calls() { return State().Calls; }
const TArray<FString>& FakeEngine::Complaints() { return State().Complaints; }
const TArray<FString>& FakeEngine::Log() { return State().Log; }

void FakeEngine::FailSave(const FString& Package, bool bFail)
{
	State().FailingSaves.Remove(Package);
	if (bFail)
	{
		State().FailingSaves.Add(Package);
	}
}

void FakeEngine::ClearRecords()
{
	State().Calls.Empty();
	State().Complaints.Empty();
	State().Log.Empty();
	State().CheckOutCalls = 0;
	State().BuildWaits = 0;
	State().BuildStalls = 0;
	State().DescriptionReads = 0;
	State().LogLinks.Empty();
	State().PeakLoaded = LoadedPackages();
}

namespace
{
struct FModule
{
	IModuleInterface* (*Create)();
	bool bStartsWithEngine;
	TUniquePtr<IModuleInterface> Loaded;
};

TMap<FName, FModule>& Modules()
{
	static TMap<FName, FModule> All;
	return All;
}

TArray<FAutomationTestBase*>& AutomationTests()
{
	static TArray<FAutomationTestBase*> All;
	return All;
}
}

bool StandIn::RegisterModule(const char* Name, IModuleInterface* (*Create)(), bool bStartsWithEngine)
{
	Modules().Add(Name, {Create, bStartsWithEngine, nullptr});
	return true;
}

FModuleManager& FModuleManager::Get()
{
	static FModuleManager Manager;
	return Manager;
}

IModuleInterface* FModuleManager::GetModule(FName Name) { return Modules().Contains(Name) ? Modules()[Name].Loaded.Get() : nullptr; }

IModuleInterface* FModuleManager::LoadModule(FName Name)
{
	FModule* Module = Modules().Find(Name);
	if (Module && !Module->Loaded)
	{
		NeedGameThread(TEXT("LoadModule"));
		Module->Loaded.Reset(Module->Create());
		Module->Loaded->StartupModule();
	}
	return GetModule(Name);
}

void FakeEngine::StartModules()
{
	UEditorEngine* const Editor = GEditor;
	GEditor = nullptr;
	for (const bool bPlugin : {false, true})
	{
		for (const auto& Each : Modules())
		{
			if (Each.Value.bStartsWithEngine == bPlugin)
			{
				FModuleManager::Get().LoadModule(Each.Key);
			}
		}
	}
	GEditor = Editor;
	AnnounceEngineInit();
}

void FakeEngine::StopModules()
{
	for (auto& Each : Modules())
	{
		if (Each.Value.bStartsWithEngine && Each.Value.Loaded)
		{
			Each.Value.Loaded->ShutdownModule();
			Each.Value.Loaded.Reset();
		}
	}
}

IPluginManager& IPluginManager::Get()
{
	static IPluginManager Manager;
	return Manager;
}

TSharedPtr<IPlugin> IPluginManager::FindPlugin(const FString& Name)
{
	return Name == State().Options.PluginName ? MakeShared<IPlugin>() : TSharedPtr<IPlugin>();
}
FString IPlugin::GetBaseDir() const { return FromBinaries(State().Options.PluginDir); }

void UCommandlet::ParseCommandLine(const TCHAR* Line, TArray<FString>& OutTokens, TArray<FString>& OutSwitches)
{
	for (FString Token; FParse::Token(Line, Token, false);)
	{
		const bool bSwitch = Token.RemoveFromStart(TEXT("-")) || Token.RemoveFromStart(TEXT("/"));
		(bSwitch ? OutSwitches : OutTokens).Add(Token);
	}
}

void UCommandlet::ParseCommandLine(
	const TCHAR* Line, TArray<FString>& OutTokens, TArray<FString>& OutSwitches, TMap<FString, FString>& OutParams)
{
	ParseCommandLine(Line, OutTokens, OutSwitches);
	OutSwitches.RemoveAll(
		[&OutParams](const FString& Switch)
		{
			FString Key;
			FString Value;
			const bool bPair = Switch.Split(TEXT("="), &Key, &Value);
			if (bPair)
			{
				OutParams.Add(Key, Value.TrimQuotes());
			}
			return bPair;
		});
}

int32 FakeEngine::RunCommandlet(const FString& Name, const FString& Params)
{
	const UClass* Class = FindClass(Name + TEXT("Commandlet"));
	check(Class && Class->IsChildOf(UCommandlet::StaticClass()));
	const TStrongObjectPtr<UCommandlet> Commandlet(NewObject<UCommandlet>(StandIn::TransientPackage(), Class));
	State().LoggedErrors = 0;
	const int32 Result = Commandlet->Main(FString::Printf(TEXT("-run=%s %s -unattended -nullrhi"), *Name, *Params));
#if STANDIN_ENGINE_MINOR >= 5
	if (Commandlet->UseCommandletResultAsExitCode)
	{
		return Result;
	}
#endif
	return Result == 0 && State().LoggedErrors > 0 ? 1 : Result;
}

FAutomationTestBase::FAutomationTestBase(const FString& Name) : StandInName(Name) { AutomationTests().Add(this); }
void FAutomationTestBase::AddInfo(const FString& Message, int32) { StandIn::Log({"LogAutomationTest"}, ELogVerbosity::Display, Message); }

void FAutomationTestBase::AddError(const FString& Message, int32)
{
	bFailed = true;
	StandIn::Log({"LogAutomationTest"}, ELogVerbosity::Error, StandInName + TEXT(": ") + Message);
}

// As in the engine, an error in the log fails the test that is running.
bool FakeEngine::RunAutomationTests(const FString& Prefix)
{
	const TArray<FAutomationTestBase*> Chosen =
		AutomationTests().FilterByPredicate([&Prefix](const FAutomationTestBase* Test) { return Test->StandInName.StartsWith(Prefix); });
	bool bPassed = !Chosen.IsEmpty();
	State().LoggedErrors = 0;
	for (FAutomationTestBase* Test : Chosen)
	{
		Record(TEXT("Test"), Test->StandInName);
		bPassed &= Test->StandInRun();
	}
	return bPassed && State().LoggedErrors == 0;
}
