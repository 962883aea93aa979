// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/SCookweightMapCost.h"

#include "Assets/CookweightRegistry.h"
#include "CookweightLog.h"
#include "CoreGlobals.h"
#include "Framework/Application/SlateApplication.h"
#include "Framework/Docking/TabManager.h"
#include "HAL/PlatformProcess.h"
#include "Library/CookweightRequest.h"
#include "Library/CookweightResult.h"
#include "Misc/ConfigCacheIni.h"
#include "Misc/Paths.h"
#include "UI/CookweightDialog.h"
#include "UI/SCookweightTable.h"
#include "UObject/ObjectSaveContext.h"
#include "UObject/Package.h"
#include "Widgets/Docking/SDockTab.h"
#include "Widgets/Input/SButton.h"
#include "Widgets/Layout/SSplitter.h"
#include "Widgets/Notifications/SProgressBar.h"
#include "Widgets/SBoxPanel.h"
#include "Widgets/Text/STextBlock.h"

#define LOCTEXT_NAMESPACE "Cookweight"

namespace CookweightMapCost
{
static const TCHAR* const TabName = TEXT("CookweightMapCost");
static const TCHAR* const ConfigSection = TEXT("Cookweight.MapCost");
static constexpr float SecondsAfterSave = 2.0f;

static TWeakPtr<SCookweightMapCost> OpenPanel;

static TSharedRef<SDockTab> SpawnTab(const FSpawnTabArgs& /*Arguments*/)
{
	const TSharedRef<SCookweightMapCost> Panel = SNew(SCookweightMapCost);
	OpenPanel = Panel;
	return SNew(SDockTab).TabRole(ETabRole::NomadTab)[Panel];
}

static FString GetSavedFolder()
{
	return FPaths::ConvertRelativePathToFull(FPaths::ProjectSavedDir());
}
}

void SCookweightMapCost::RegisterTab()
{
	FGlobalTabmanager::Get()
		->RegisterNomadTabSpawner(FName(CookweightMapCost::TabName), FOnSpawnTab::CreateStatic(&CookweightMapCost::SpawnTab))
		.SetDisplayName(LOCTEXT("MapCost", "Map Cost"))
		.SetMenuType(ETabSpawnerMenuType::Hidden);
}

void SCookweightMapCost::UnregisterTab()
{
	if (const TSharedPtr<SCookweightMapCost> Panel = CookweightMapCost::OpenPanel.Pin())
	{
		Panel->Maps.Task.Cancel();
		Panel->Assets.Task.Cancel();
		Panel->Chain.Task.Cancel();
	}
	if (FSlateApplication::IsInitialized())
	{
		FGlobalTabmanager::Get()->UnregisterNomadTabSpawner(FName(CookweightMapCost::TabName));
	}
}

void SCookweightMapCost::Open(const TArray<FString>& PackageNames)
{
	FGlobalTabmanager::Get()->TryInvokeTab(FTabId(FName(CookweightMapCost::TabName)));
	if (const TSharedPtr<SCookweightMapCost> Panel = CookweightMapCost::OpenPanel.Pin())
	{
		Panel->WantedMaps = PackageNames;
		Panel->Maps.Table->Select(PackageNames);
	}
}

void SCookweightMapCost::RefreshIfOpen()
{
	if (const TSharedPtr<SCookweightMapCost> Panel = CookweightMapCost::OpenPanel.Pin())
	{
		Panel->SecondsUntilWeighing = 0.0f;
	}
}

SCookweightMapCost::~SCookweightMapCost()
{
	UPackage::PackageSavedWithContextEvent.RemoveAll(this);
}

void SCookweightMapCost::Construct(const FArguments& /*InArgs*/)
{
	GConfig->GetString(CookweightMapCost::ConfigSection, TEXT("Build"), BuildFolder, GEditorPerProjectIni);
	UPackage::PackageSavedWithContextEvent.AddSP(this, &SCookweightMapCost::HandlePackageSaved);

	const TSharedRef<SSplitter> Panes = SNew(SSplitter).Orientation(Orient_Vertical);
	Panes->AddSlot().Value(0.4f)[Maps.Make(SNew(SCookweightTable).OnSelected(this, &SCookweightMapCost::SelectMap))];
	Panes->AddSlot().Value(0.4f)[Assets.Make(SNew(SCookweightTable).OnSelected(this, &SCookweightMapCost::SelectAsset))];
	Panes->AddSlot().Value(0.2f)[Chain.Make(SNew(SCookweightTable))];

	const TSharedRef<SVerticalBox> Layout = SNew(SVerticalBox);
	Layout->AddSlot().AutoHeight().Padding(FMargin(2.0f, 4.0f))[MakeToolbar()];
	Layout->AddSlot().FillHeight(1.0f)[Panes];
	ChildSlot[Layout];
	Maps.Summary->SetText(LOCTEXT("Weighing", "Weighing the maps..."));
}

TSharedRef<SWidget> SCookweightMapCost::MakeToolbar()
{
	const TSharedRef<SHorizontalBox> Toolbar = SNew(SHorizontalBox);
	const auto AddButton = [this, &Toolbar](const FText& Label, const FText& Tip, bool bNeedsMaps, const TFunction<void()>& OnClicked)
	{
		const auto CanClick = [this, bNeedsMaps]() { return !bNeedsMaps || (Maps.Result.IsValid() && !Maps.Result->HasFailed()); };
		const auto Click = [OnClicked]()
		{
			OnClicked();
			return FReply::Handled();
		};
		Toolbar->AddSlot().AutoWidth().Padding(
			FMargin(2.0f))[SNew(SButton).Text(Label).ToolTipText(Tip).IsEnabled_Lambda(CanClick).OnClicked_Lambda(Click)];
	};
	AddButton(LOCTEXT("Refresh", "Refresh"), LOCTEXT("RefreshTip", "Weigh the saved packages again."), false, [this]() { Weigh(); });
	AddButton(LOCTEXT("ChooseBuild", "Choose Build..."),
		LOCTEXT("ChooseBuildTip", "Measure a packaged build or a cooked folder instead of estimating."), false,
		[this]() { ChooseBuild(); });
	AddButton(
		LOCTEXT("ClearBuild", "Clear Build"), LOCTEXT("ClearBuildTip", "Go back to estimates."), false, [this]() { UseBuild(FString()); });
	AddButton(LOCTEXT("Export", "Export..."), LOCTEXT("ExportTip", "Save the maps as CSV or JSON, or an audit as HTML."), true,
		[this]() { Export(); });
	AddButton(LOCTEXT("Report", "Open Report"), LOCTEXT("ReportTip", "Audit the project, and open the report in your browser."), true,
		[this]() { OpenReport(); });
	AddButton(LOCTEXT("Problems", "Problems"), LOCTEXT("ProblemsTip", "List what could not be read."), true, [this]() { ShowProblems(); });

	const auto GetBuild = [this]() { return FText::FromString(BuildFolder); };
	const auto GetProgress = [this]() { return TOptional<float>(Maps.Task.IsRunning() ? Maps.Task.GetFraction() : 0.0f); };
	Toolbar->AddSlot().FillWidth(3.0f).VAlign(VAlign_Center).Padding(FMargin(6.0f, 0.0f))[SNew(STextBlock).Text_Lambda(GetBuild)];
	Toolbar->AddSlot().FillWidth(1.0f).VAlign(VAlign_Center).Padding(FMargin(6.0f, 0.0f))[SNew(SProgressBar).Percent_Lambda(GetProgress)];
	return Toolbar;
}

void SCookweightMapCost::Tick(const FGeometry& AllottedGeometry, double InCurrentTime, float InDeltaTime)
{
	SCompoundWidget::Tick(AllottedGeometry, InCurrentTime, InDeltaTime);
	if (SecondsUntilWeighing.IsSet() && !Maps.Task.IsRunning() && !GIsSlowTask && !FCookweightRegistry::IsScanning())
	{
		SecondsUntilWeighing = SecondsUntilWeighing.GetValue() - InDeltaTime;
		if (SecondsUntilWeighing.GetValue() <= 0.0f)
		{
			Weigh();
		}
	}
	if (Maps.Poll())
	{
		Assets.Clear();
		Chain.Clear();
		Maps.Table->Select(TArray<FString>(WantedMaps));
	}
	Assets.Poll();
	Chain.Poll();
}

FCookweightRequest SCookweightMapCost::MakeRequest(const TCHAR* Action) const
{
	FCookweightRequest Request(Action);
	if (!BuildFolder.IsEmpty())
	{
		Request.Add(TEXT("Build"), BuildFolder);
	}
	return Request;
}

void SCookweightMapCost::Weigh()
{
	SecondsUntilWeighing.Reset();
	Maps.Task.Start(MakeRequest(TEXT("Maps")));
}

void SCookweightMapCost::SelectMap(const FString& PackageName)
{
	SelectedMap = PackageName;
	WantedMaps = {PackageName};
	Assets.Clear();
	Chain.Clear();
	Assets.Task.Start(FCookweightRequest(TEXT("MapAssets")).Follow(Maps.Result).Add(TEXT("Map"), SelectedMap));
}

void SCookweightMapCost::SelectAsset(const FString& PackageName)
{
	Chain.Task.Start(FCookweightRequest(TEXT("Why")).Follow(Maps.Result).Add(TEXT("Map"), SelectedMap).Add(TEXT("Asset"), PackageName));
}

void SCookweightMapCost::HandlePackageSaved(const FString& File, UPackage* /*Package*/, FObjectPostSaveContext /*Context*/)
{
	const bool bIsAutosave = FPaths::ConvertRelativePathToFull(File).StartsWith(CookweightMapCost::GetSavedFolder());
	if (!bIsAutosave)
	{
		SecondsUntilWeighing = CookweightMapCost::SecondsAfterSave;
	}
}

void SCookweightMapCost::ChooseBuild()
{
	const FString Start = BuildFolder.IsEmpty() ? CookweightMapCost::GetSavedFolder() : BuildFolder;
	const FString Folder = FCookweightDialog::AskForFolder(LOCTEXT("BuildTitle", "Choose a packaged build or a cooked folder"), Start);
	if (!Folder.IsEmpty())
	{
		UseBuild(Folder);
	}
}

void SCookweightMapCost::UseBuild(const FString& Folder)
{
	BuildFolder = Folder;
	GConfig->SetString(CookweightMapCost::ConfigSection, TEXT("Build"), *BuildFolder, GEditorPerProjectIni);
	Weigh();
}

void SCookweightMapCost::Export()
{
	const FString Types = TEXT("CSV (*.csv)|*.csv|JSON (*.json)|*.json|HTML (*.html)|*.html");
	const FString File = FCookweightDialog::AskWhereToSave(LOCTEXT("ExportTitle", "Export map costs"), TEXT("MapCost.csv"), Types);
	if (!File.IsEmpty())
	{
		WriteTo(File);
	}
}

void SCookweightMapCost::OpenReport()
{
	const FString File = CookweightMapCost::GetSavedFolder() / TEXT("Cookweight/Report.html");
	if (WriteTo(File))
	{
		FPlatformProcess::LaunchFileInDefaultExternalApplication(*File);
	}
}

void SCookweightMapCost::ShowProblems()
{
	CookweightLog::ToMessageLog(LOCTEXT("MapCost", "Map Cost"), *Maps.Result);
}

bool SCookweightMapCost::WriteTo(const FString& File) const
{
	// The page shows savings too, which only an audit measures.
	const bool bIsPage = File.EndsWith(TEXT(".html")) || File.EndsWith(TEXT(".htm"));
	const TCHAR* Action = bIsPage ? TEXT("Audit") : TEXT("Maps");
	const TSharedRef<FCookweightResult> Written = MakeRequest(Action).Follow(Maps.Result).Add(TEXT("Export"), File).Run();
	if (Written->HasFailed())
	{
		CookweightLog::ToMessageLog(LOCTEXT("MapCost", "Map Cost"), *Written);
	}
	return !Written->HasFailed() && Written->GetExitCode() != CW_STATUS_CANCELLED;
}

TSharedRef<SWidget> SCookweightMapCost::FPane::Make(const TSharedRef<SCookweightTable>& InTable)
{
	Table = InTable;
	Summary = SNew(STextBlock).AutoWrapText(true);
	const TSharedRef<SVerticalBox> Layout = SNew(SVerticalBox);
	Layout->AddSlot().AutoHeight().Padding(FMargin(6.0f))[Summary.ToSharedRef()];
	Layout->AddSlot().FillHeight(1.0f)[InTable];
	return Layout;
}

void SCookweightMapCost::FPane::Show(const TSharedPtr<FCookweightResult>& NewResult)
{
	Result = NewResult;
	Summary->SetText(Result.IsValid() ? FText::FromString(Result->GetSummary()) : FText::GetEmpty());
	Table->Show(Result);
}

void SCookweightMapCost::FPane::Clear()
{
	Task.Cancel();
	Show(nullptr);
}

bool SCookweightMapCost::FPane::Poll()
{
	const TSharedPtr<FCookweightResult> Arrived = Task.TakeResult();
	if (Arrived.IsValid())
	{
		Show(Arrived);
	}
	return Arrived.IsValid();
}

#undef LOCTEXT_NAMESPACE
