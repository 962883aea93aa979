// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/CookweightMenus.h"

#include "AssetRegistry/AssetData.h"
#include "ContentBrowserMenuContexts.h"
#include "CookweightMeshSettings.h"
#include "CookweightTextureSettings.h"
#include "CoreMinimal.h"
#include "Framework/Commands/UIAction.h"
#include "Textures/SlateIcon.h"
#include "ToolMenus.h"
#include "UI/CookweightActions.h"
#include "UI/SCookweightMapCost.h"

#define LOCTEXT_NAMESPACE "Cookweight"

namespace CookweightMenus
{
/** A folder's path ends with a slash. With no paths, an action covers the whole project. */
static void AddActions(FToolMenuSection& Section, const TArray<FString>& Paths)
{
	const auto AddAction = [&Section, &Paths](const TCHAR* Action, const FText& Title, const FText& ToolTip, UClass* SettingsClass)
	{
		const auto Execute = [Action, Title, Paths, SettingsClass]() { CookweightActions::Run(Action, Title, Paths, SettingsClass); };
		const FText Label = FText::Format(LOCTEXT("OpensDialog", "{0}..."), Title);
		const FName EntryName(*FString::Printf(TEXT("Cookweight%s"), Action));
		Section.AddMenuEntry(EntryName, Label, ToolTip, FSlateIcon(), FUIAction(FExecuteAction::CreateLambda(Execute)));
	};

	AddAction(TEXT("Textures"), LOCTEXT("Textures", "Reduce Textures"),
		LOCTEXT(
			"TexturesTip", "Find the smallest size at which each texture still looks the same. You see the changes before they are made."),
		UCookweightTextureSettings::StaticClass());
	AddAction(TEXT("MeshTextures"), LOCTEXT("MeshTextures", "Reduce Textures Used by Meshes"),
		LOCTEXT("MeshTexturesTip", "Reduce the textures that these static meshes use, wherever in the project those are."),
		UCookweightTextureSettings::StaticClass());
	AddAction(TEXT("Lods"), LOCTEXT("Lods", "Generate LODs"),
		LOCTEXT(
			"LodsTip", "Make LODs for static meshes, or set their Nanite options and LOD group. You see the changes before they are made."),
		UCookweightMeshSettings::StaticClass());
	Section.AddMenuEntry(FName(TEXT("CookweightMaps")), LOCTEXT("Maps", "Show Map Cost"),
		LOCTEXT("MapsTip", "See what each map adds to the game, and why."), FSlateIcon(),
		FUIAction(FExecuteAction::CreateLambda([Paths]() { SCookweightMapCost::Open(Paths); })));
	AddAction(TEXT("Resume"), LOCTEXT("Resume", "Resume Last Run"), LOCTEXT("ResumeTip", "Finish a run that was cancelled or interrupted."),
		nullptr);
	AddAction(TEXT("Revert"), LOCTEXT("Revert", "Revert Last Run"),
		LOCTEXT("RevertTip", "Undo Cookweight's last run, except in assets that were edited since."), nullptr);
}

static void AddFolderActions(FToolMenuSection& Section)
{
	TArray<FString> Paths;
	if (const UContentBrowserFolderContext* Context = Section.FindContext<UContentBrowserFolderContext>())
	{
		for (const FString& Folder : Context->GetSelectedPackagePaths())
		{
			Paths.Add(Folder + TEXT("/"));
		}
	}
	if (Paths.Num() > 0)
	{
		AddActions(Section, Paths);
	}
}

static void AddAssetActions(FToolMenuSection& Section)
{
	TArray<FString> Paths;
	if (const UContentBrowserAssetContextMenuContext* Context = Section.FindContext<UContentBrowserAssetContextMenuContext>())
	{
		for (const FAssetData& Asset : Context->SelectedAssets)
		{
			Paths.Add(Asset.PackageName.ToString());
		}
	}
	if (Paths.Num() > 0)
	{
		AddActions(Section, Paths);
	}
}

static FToolMenuSection& AddSection(const TCHAR* MenuName)
{
	FToolMenuSection& Section = UToolMenus::Get()->ExtendMenu(FName(MenuName))->FindOrAddSection(FName(TEXT("Cookweight")));
	Section.Label = LOCTEXT("Section", "Cookweight");
	return Section;
}

void Register()
{
	const FName EntryName(TEXT("CookweightActions"));
	AddActions(AddSection(TEXT("LevelEditor.MainMenu.Tools")), TArray<FString>());
	AddSection(TEXT("ContentBrowser.FolderContextMenu"))
		.AddDynamicEntry(EntryName, FNewToolMenuSectionDelegate::CreateStatic(&AddFolderActions));
	AddSection(TEXT("ContentBrowser.AssetContextMenu"))
		.AddDynamicEntry(EntryName, FNewToolMenuSectionDelegate::CreateStatic(&AddAssetActions));
}
}

#undef LOCTEXT_NAMESPACE
