// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "CoreMinimal.h"
#include "Misc/AutomationTest.h"

#if WITH_DEV_AUTOMATION_TESTS

#include "CookweightBudgetSettings.h"
#include "CookweightMeshSettings.h"
#include "CookweightProperties.h"
#include "CookweightSettings.h"
#include "CookweightTextureSettings.h"
#include "Tests/CookweightScratchAsset.h"

IMPLEMENT_SIMPLE_AUTOMATION_TEST(
	FCookweightSettingsTest, "Cookweight.Settings", EAutomationTestFlags::EditorContext | EAutomationTestFlags::EngineFilter)

/** The library loads, and takes the text that this engine exports for each setting. */
bool FCookweightSettingsTest::RunTest(const FString& /*Parameters*/)
{
	TMap<FString, FString> Options;
	for (UClass* Class : {UCookweightSettings::StaticClass(), UCookweightBudgetSettings::StaticClass(),
			 UCookweightTextureSettings::StaticClass(), UCookweightMeshSettings::StaticClass()})
	{
		for (TFieldIterator<FProperty> It(Class, EFieldIteratorFlags::ExcludeSuper); It; ++It)
		{
			Options.Add(It->GetName(), CookweightProperties::Get(*Class->GetDefaultObject(), **It));
		}
	}
	return CookweightTests::Succeeded(*this, UCookweightLibrary::RevertLastRun(Options, /*bApply*/ false));
}

#endif
