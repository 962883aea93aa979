// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "CookweightLog.h"
#include "CoreMinimal.h"
#include "Library/CookweightFfi.h"
#include "Library/CookweightTask.h"
#include "Modules/ModuleInterface.h"
#include "Modules/ModuleManager.h"
#include "ToolMenus.h"
#include "UI/CookweightMenus.h"
#include "UI/SCookweightMapCost.h"

class FCookweightModule : public IModuleInterface
{
public:
	virtual void StartupModule() override
	{
		if (!IsRunningCommandlet())
		{
			CookweightLog::RegisterListing();
			SCookweightMapCost::RegisterTab();
			UToolMenus::RegisterStartupCallback(FSimpleMulticastDelegate::FDelegate::CreateRaw(this, &FCookweightModule::RegisterMenus));
		}
	}

	virtual void ShutdownModule() override
	{
		if (!IsRunningCommandlet())
		{
			UToolMenus::UnRegisterStartupCallback(this);
			UToolMenus::UnregisterOwner(this);
			SCookweightMapCost::UnregisterTab();
			CookweightLog::UnregisterListing();
		}
		FCookweightTask::WaitForCancelled();
		FCookweightFfi::Release();
	}

private:
	void RegisterMenus()
	{
		const FToolMenuOwnerScoped OwnerScope(this);
		CookweightMenus::Register();
	}
};

IMPLEMENT_MODULE(FCookweightModule, Cookweight)
