// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "CoreMinimal.h"
#include "Misc/AutomationTest.h"

#if WITH_DEV_AUTOMATION_TESTS

#include "AssetRegistry/AssetData.h"
#include "ContentBrowserMenuContexts.h"
#include "Engine/Texture2D.h"
#include "Framework/Docking/TabManager.h"
#include "Tests/CookweightScratchAsset.h"
#include "ToolMenus.h"
#include "Widgets/Docking/SDockTab.h"

namespace CookweightTests
{
/** A template, since the reference does not say that GenerateSubMenu is public. */
template <typename MenusType>
static bool OpensSubMenu(MenusType& Menus, const TCHAR* MenuName, const FToolMenuContext& Context)
{
	const FName Entry(TEXT("Cookweight"));
	UToolMenu* Menu = Menus.GenerateMenu(FName(MenuName), Context);
	FToolMenuSection* Section = Menu != nullptr ? Menu->FindSection(Entry) : nullptr;
	if (Section == nullptr || Section->FindEntry(Entry) == nullptr)
	{
		return false;
	}
	if constexpr (requires { Menus.GenerateSubMenu(Menu, Entry); })
	{
		Menu = Menus.GenerateSubMenu(Menu, Entry);
	}
	if (Menu != nullptr)
	{
		Menus.GenerateWidget(Menu);
	}
	return Menu != nullptr;
}
}

IMPLEMENT_SIMPLE_AUTOMATION_TEST(
	FCookweightTabsTest, "Cookweight.Interface.Tabs", EAutomationTestFlags::EditorContext | EAutomationTestFlags::EngineFilter)

/** Each tab is built, and closes again. */
bool FCookweightTabsTest::RunTest(const FString& /*Parameters*/)
{
	for (const TCHAR* Id : {TEXT("CookweightReview"), TEXT("CookweightMapCost")})
	{
		const TSharedPtr<SDockTab> Tab = FGlobalTabmanager::Get()->TryInvokeTab(FTabId(FName(Id)));
		TestTrue(*FString::Printf(TEXT("The tab %s opens and closes"), Id), Tab.IsValid() && Tab->RequestCloseTab());
	}
	return true;
}

IMPLEMENT_SIMPLE_AUTOMATION_TEST(
	FCookweightMenusTest, "Cookweight.Interface.Menus", EAutomationTestFlags::EditorContext | EAutomationTestFlags::EngineFilter)

/** The submenu is in the Tools menu, and in those of a folder and a texture. */
bool FCookweightMenusTest::RunTest(const FString& /*Parameters*/)
{
	UToolMenus& Menus = *UToolMenus::Get();
	TestTrue(TEXT("Tools has the submenu"), CookweightTests::OpensSubMenu(Menus, TEXT("LevelEditor.MainMenu.Tools"), FToolMenuContext()));

	UContentBrowserFolderContext* Folders = NewObject<UContentBrowserFolderContext>();
	Folders->SelectedPackagePaths.Add(TEXT("/Game"));
	FToolMenuContext OfFolder;
	OfFolder.AddObject(Folders);
	TestTrue(TEXT("A folder has the submenu"), CookweightTests::OpensSubMenu(Menus, TEXT("ContentBrowser.FolderContextMenu"), OfFolder));

	const CookweightTests::FScratchAsset Scratch(TEXT("T_Selected"));
	UContentBrowserAssetContextMenuContext* Assets = NewObject<UContentBrowserAssetContextMenuContext>();
	Assets->SelectedAssets.Add(FAssetData(&Scratch.Create<UTexture2D>()));
	FToolMenuContext OfAsset;
	OfAsset.AddObject(Assets);
	return TestTrue(
		TEXT("A texture has the submenu"), CookweightTests::OpensSubMenu(Menus, TEXT("ContentBrowser.AssetContextMenu"), OfAsset));
}

#endif
