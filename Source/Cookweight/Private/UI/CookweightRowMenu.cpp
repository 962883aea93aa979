// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/CookweightRowMenu.h"

#include "AssetManagerEditorModule.h"
#include "CookweightLog.h"
#include "Framework/MultiBox/MultiBoxBuilder.h"
#include "Library/CookweightRequest.h"
#include "Library/CookweightResult.h"
#include "UI/CookweightBrowser.h"
#include "UI/CookweightIcons.h"

#define LOCTEXT_NAMESPACE "Cookweight"

namespace CookweightRowMenu
{
static TArray<FName> ToNames(const TArray<FString>& PackageNames)
{
	TArray<FName> Names;
	for (const FString& PackageName : PackageNames)
	{
		Names.Add(FName(*PackageName));
	}
	return Names;
}

static void Exclude(const TArray<FString>& PackageNames, const FExecuteAction& OnExcluded)
{
	const TSharedRef<FCookweightResult> Result = FCookweightRequest(TEXT("NeverChange")).AddEach(TEXT("Path"), PackageNames).RunQuietly();
	if (Result->GetExitCode() == CW_STATUS_OK)
	{
		OnExcluded.ExecuteIfBound();
		CookweightLog::Notify(FText::FromString(Result->GetSummary()));
	}
	else
	{
		CookweightLog::ToMessageLog(LOCTEXT("NeverChange", "Never Change This"), *Result);
	}
}

void Fill(FMenuBuilder& Menu, const TArray<FString>& PackageNames, const FExecuteAction& OnExcluded)
{
	const auto AddEntry = [&Menu](const FText& Label, const FText& Tip, const TCHAR* Icon, const TFunction<void()>& Execute)
	{ Menu.AddMenuEntry(Label, Tip, CookweightIcons::FromEditor(Icon), FUIAction(FExecuteAction::CreateLambda(Execute))); };

	Menu.BeginSection(FName(TEXT("Asset")), LOCTEXT("AssetSection", "Asset"));
	AddEntry(LOCTEXT("Browse", "Browse to Asset"), LOCTEXT("BrowseTip", "Show it in the Content Browser."),
		TEXT("SystemWideCommands.FindInContentBrowser"), [PackageNames]() { CookweightBrowser::Browse(PackageNames); });
	AddEntry(LOCTEXT("Open", "Open"), LOCTEXT("OpenTip", "Open it in its editor."), TEXT("Icons.Edit"),
		[PackageNames]() { CookweightBrowser::Open(PackageNames); });
	AddEntry(LOCTEXT("References", "Reference Viewer"), LOCTEXT("ReferencesTip", "See what uses it, and what it uses."),
		TEXT("ContentBrowser.ReferenceViewer"),
		[PackageNames]() { IAssetManagerEditorModule::Get().OpenReferenceViewerUI(ToNames(PackageNames)); });
	AddEntry(LOCTEXT("SizeMap", "Size Map"), LOCTEXT("SizeMapTip", "Open the engine's Size Map for it."), TEXT("ContentBrowser.SizeMap"),
		[PackageNames]() { IAssetManagerEditorModule::Get().OpenSizeMapUI(ToNames(PackageNames)); });
	AddEntry(LOCTEXT("NeverChange", "Never Change This"),
		LOCTEXT("NeverChangeTip", "Add it to Exclude in the project's Cookweight settings, for the whole team."), TEXT("Icons.Lock"),
		[PackageNames, OnExcluded]() { Exclude(PackageNames, OnExcluded); });
	Menu.EndSection();
}
}

#undef LOCTEXT_NAMESPACE
