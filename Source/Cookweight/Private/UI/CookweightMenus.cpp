// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/CookweightMenus.h"

#include "AssetRegistry/AssetData.h"
#include "ContentBrowserMenuContexts.h"
#include "CookweightMeshSettings.h"
#include "CookweightTextureSettings.h"
#include "CoreMinimal.h"
#include "Framework/Commands/UIAction.h"
#include "Library/CookweightFfi.h"
#include "Library/CookweightRequest.h"
#include "ToolMenus.h"
#include "UI/CookweightActions.h"
#include "UI/CookweightIcons.h"
#include "UI/CookweightReview.h"
#include "UI/CookweightTabs.h"

#define LOCTEXT_NAMESPACE "Cookweight"

namespace CookweightMenus
{
struct FSelection
{
	/** A folder's ends with a slash. With none, the menu is for the whole project. */
	TArray<FString> Paths;

	/** The CW_FITS bits of the actions that suit it. */
	uint32 Fits = 0;

	/** The first level among the assets. */
	FString Level;
};

/** An empty class name stands for a folder. Without the library everything fits, so that an action can say what is wrong. */
static uint32 FindFits(const FString& ClassName)
{
	FString Error;
	const TSharedPtr<FCookweightFfi> Library = FCookweightFfi::Get(Error);
	return Library.IsValid() ? Library->Fits(TCHAR_TO_UTF8(*ClassName)) : ~0u;
}

static void AddEntry(
	FToolMenuSection& Section, const TCHAR* Name, const FText& Label, const FText& Tip, const TCHAR* Icon, const TFunction<void()>& Execute)
{
	Section.AddMenuEntry(FName(Name), Label, Tip, CookweightIcons::FromEditor(Icon), FUIAction(FExecuteAction::CreateLambda(Execute)));
}

static FText WithDots(const FText& Title)
{
	return FText::Format(LOCTEXT("OpensDialog", "{0}..."), Title);
}

static void AddReductions(FToolMenuSection& Section, const FSelection& Selection)
{
	const auto Add = [&Section, &Selection](
						 uint32 Fit, const TCHAR* Action, const FText& Title, const FText& Tip, const TCHAR* Icon, UClass* SettingsClass)
	{
		if ((Selection.Fits & Fit) != 0)
		{
			AddEntry(Section, Action, WithDots(Title), Tip, Icon,
				[Action, Title, Paths = Selection.Paths, SettingsClass]()
				{ CookweightActions::AskAndPreview(Action, Title, Paths, SettingsClass); });
		}
	};
	Add(CW_FITS_TEXTURES, TEXT("Textures"), LOCTEXT("Textures", "Reduce Textures"),
		LOCTEXT("TexturesTip", "Find the smallest size at which each texture still looks the same. You see each change before it is made."),
		TEXT("ClassIcon.Texture2D"), UCookweightTextureSettings::StaticClass());
	Add(CW_FITS_MESH_TEXTURES, TEXT("MeshTextures"), LOCTEXT("MeshTextures", "Reduce Textures Used by Meshes"),
		LOCTEXT("MeshTexturesTip", "Reduce the textures that these static meshes use, wherever in the project those are."),
		TEXT("ClassIcon.Material"), UCookweightTextureSettings::StaticClass());
	Add(CW_FITS_LODS, TEXT("Lods"), LOCTEXT("Lods", "Generate LODs"),
		LOCTEXT(
			"LodsTip", "Make LODs for static meshes, or set their Nanite options and LOD group. You see each change before it is made."),
		TEXT("ClassIcon.StaticMesh"), UCookweightMeshSettings::StaticClass());
}

static void AddMeasures(FToolMenuSection& Section, const FSelection& Selection)
{
	using CookweightTabs::EMapPage;

	if ((Selection.Fits & CW_FITS_MAP_COST) != 0)
	{
		AddEntry(Section, TEXT("MapCost"), LOCTEXT("Maps", "Show Map Cost"),
			LOCTEXT("MapsTip", "See what each map adds to the game, and why."), TEXT("ClassIcon.World"),
			[Level = Selection.Level]() { CookweightTabs::OpenMapCost(EMapPage::Assets, Level); });
	}
	if (Selection.Paths.IsEmpty())
	{
		AddEntry(Section, TEXT("Audit"), LOCTEXT("Audit", "Audit"),
			LOCTEXT("AuditTip", "Rank everything that would make the game smaller."), TEXT("Icons.Search"), &CookweightTabs::OpenAudit);
		AddEntry(Section, TEXT("Check"), LOCTEXT("Check", "Check Budgets"),
			LOCTEXT("CheckTip", "Compare the game, its maps and its assets with the budgets in Project Settings."), TEXT("Icons.Check"),
			[]() { CookweightTabs::OpenMapCost(EMapPage::Budgets); });
	}
}

static void AddRuns(FToolMenuSection& Section)
{
	if (FCookweightReview::GetCurrent().IsValid())
	{
		AddEntry(Section, TEXT("Review"), LOCTEXT("Review", "Show Review"),
			LOCTEXT("ReviewTip", "Go back to the changes that wait for you."), TEXT("Icons.Visible"), &CookweightTabs::OpenReview);
	}
	const FText PlanTitle = LOCTEXT("ApplyPlan", "Apply Plan");
	AddEntry(Section, TEXT("ApplyPlan"), WithDots(PlanTitle), LOCTEXT("ApplyPlanTip", "Review and make the changes in a saved plan."),
		TEXT("Icons.Import"), [PlanTitle]() { CookweightActions::PreviewPlan(PlanTitle); });

	const auto Add = [&Section](const TCHAR* Action, const FText& Title, const FText& Tip, const TCHAR* Icon)
	{
		AddEntry(Section, Action, WithDots(Title), Tip, Icon,
			[Action, Title]() { CookweightActions::Preview(Title, FCookweightRequest(Action), /*bIsNewPlan*/ false); });
	};
	Add(TEXT("Resume"), LOCTEXT("Resume", "Resume Last Run"), LOCTEXT("ResumeTip", "Finish a run that was cancelled or interrupted."),
		TEXT("GenericCommands.Redo"));
	Add(TEXT("Revert"), LOCTEXT("Revert", "Revert Last Run"),
		LOCTEXT("RevertTip", "Undo Cookweight's last run, except in assets that were edited since."), TEXT("GenericCommands.Undo"));
}

static void Fill(UToolMenu& Menu, const FSelection& Selection)
{
	AddReductions(Menu.FindOrAddSection(FName(TEXT("Reduce"))), Selection);
	AddMeasures(Menu.FindOrAddSection(FName(TEXT("Measure"))), Selection);
	if (Selection.Paths.IsEmpty())
	{
		AddRuns(Menu.FindOrAddSection(FName(TEXT("Runs"))));
	}
}

static void AddSubMenu(FToolMenuSection& Section, const FSelection& Selection)
{
	if (Selection.Fits != 0)
	{
		Section.AddSubMenu(FName(TEXT("Cookweight")), LOCTEXT("Menu", "Cookweight"), LOCTEXT("MenuTip", "Keep the game small."),
			FNewToolMenuDelegate::CreateLambda([Selection](UToolMenu* Menu) { Fill(*Menu, Selection); }), /*bInOpenSubMenuOnClick*/ false,
			CookweightIcons::GetLogo());
	}
}

static void AddForProject(FToolMenuSection& Section)
{
	FSelection Selection;
	Selection.Fits = ~0u;
	AddSubMenu(Section, Selection);
}

static void AddForFolders(FToolMenuSection& Section)
{
	FSelection Selection;
	if (const UContentBrowserFolderContext* Context = Section.FindContext<UContentBrowserFolderContext>())
	{
		for (const FString& Folder : Context->GetSelectedPackagePaths())
		{
			Selection.Paths.Add(Folder + TEXT("/"));
			Selection.Fits = FindFits(FString());
		}
	}
	AddSubMenu(Section, Selection);
}

static void AddForAssets(FToolMenuSection& Section)
{
	FSelection Selection;
	if (const UContentBrowserAssetContextMenuContext* Context = Section.FindContext<UContentBrowserAssetContextMenuContext>())
	{
		for (const FAssetData& Asset : Context->SelectedAssets)
		{
			const uint32 Fits = FindFits(Asset.AssetClassPath.GetAssetName().ToString());
			Selection.Paths.Add(Asset.PackageName.ToString());
			Selection.Fits |= Fits;
			if (Selection.Level.IsEmpty() && (Fits & CW_FITS_MAP_COST) != 0)
			{
				Selection.Level = Asset.PackageName.ToString();
			}
		}
	}
	AddSubMenu(Section, Selection);
}

static void Extend(const TCHAR* MenuName, void (*Add)(FToolMenuSection&))
{
	FToolMenuSection& Section = UToolMenus::Get()->ExtendMenu(FName(MenuName))->FindOrAddSection(FName(TEXT("Cookweight")));
	Section.AddDynamicEntry(FName(TEXT("CookweightActions")), FNewToolMenuSectionDelegate::CreateStatic(Add));
}

void Register()
{
	Extend(TEXT("LevelEditor.MainMenu.Tools"), &AddForProject);
	Extend(TEXT("ContentBrowser.FolderContextMenu"), &AddForFolders);
	Extend(TEXT("ContentBrowser.AssetContextMenu"), &AddForAssets);
}
}

#undef LOCTEXT_NAMESPACE
