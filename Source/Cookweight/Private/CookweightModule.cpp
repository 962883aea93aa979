// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Containers/Ticker.h"
#include "CookweightLog.h"
#include "CoreMinimal.h"
#include "Library/CookweightFfi.h"
#include "Library/CookweightTask.h"
#include "Misc/CoreDelegates.h"
#include "Modules/ModuleInterface.h"
#include "Modules/ModuleManager.h"
#include "ToolMenus.h"
#include "UI/CookweightIcons.h"
#include "UI/CookweightMenus.h"
#include "UI/CookweightReview.h"
#include "UI/CookweightStatusBar.h"
#include "UI/CookweightTabs.h"
#include "Watch/CookweightReimportWatch.h"
#include "Watch/CookweightSettingsWatch.h"
#include "Watch/CookweightWeighing.h"

class FCookweightModule : public IModuleInterface
{
public:
	virtual void StartupModule() override
	{
		if (IsRunningCommandlet())
		{
			return;
		}
		CookweightLog::RegisterListing();
		CookweightIcons::Register();
		CookweightTabs::Register();
		UToolMenus::RegisterStartupCallback(FSimpleMulticastDelegate::FDelegate::CreateRaw(this, &FCookweightModule::RegisterMenus));

		SettingsWatch = MakeShared<FCookweightSettingsWatch>();
		SettingsWatch->Start();
		ReimportWatch = MakeShared<FCookweightReimportWatch>();
		Ticker = FTSTicker::GetCoreTicker().AddTicker(FTickerDelegate::CreateRaw(this, &FCookweightModule::Tick));
		FCoreDelegates::OnPreExit.AddRaw(this, &FCookweightModule::StopWork);
	}

	virtual void ShutdownModule() override
	{
		if (!IsRunningCommandlet())
		{
			FCoreDelegates::OnPreExit.RemoveAll(this);
			UToolMenus::UnRegisterStartupCallback(this);
			UToolMenus::UnregisterOwner(this);
			CookweightTabs::Unregister();
			CookweightIcons::Unregister();
			CookweightLog::UnregisterListing();
			StopWork();
		}
		FCookweightFfi::Release();
	}

private:
	void RegisterMenus()
	{
		const FToolMenuOwnerScoped OwnerScope(this);
		CookweightMenus::Register();
		CookweightStatusBar::Register();
	}

	/** Background work asks the Asset Registry, which the engine destroys before it shuts modules down. */
	void StopWork()
	{
		FTSTicker::RemoveTicker(Ticker);
		SettingsWatch.Reset();
		ReimportWatch.Reset();
		FCookweightReview::SetCurrent(nullptr);
		FCookweightWeighing::Release();
		FCookweightTask::WaitForCancelled();
	}

	bool Tick(float DeltaTime)
	{
		SettingsWatch->Tick(DeltaTime);
		ReimportWatch->Tick(DeltaTime);
		FCookweightWeighing::Get().Tick(DeltaTime);
		return true;
	}

	FTSTicker::FDelegateHandle Ticker;
	TSharedPtr<FCookweightSettingsWatch> SettingsWatch;
	TSharedPtr<FCookweightReimportWatch> ReimportWatch;
};

IMPLEMENT_MODULE(FCookweightModule, Cookweight)
