// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/SCookweightMapToolbar.h"

#include "CookweightLog.h"
#include "HAL/PlatformProcess.h"
#include "Library/CookweightRequest.h"
#include "Library/CookweightResult.h"
#include "Misc/Paths.h"
#include "UI/CookweightDialog.h"
#include "UI/CookweightWidgets.h"
#include "Watch/CookweightWeighing.h"
#include "Widgets/Notifications/SProgressBar.h"
#include "Widgets/SBoxPanel.h"

#define LOCTEXT_NAMESPACE "Cookweight"

namespace CookweightMapToolbar
{
static FString GetSavedFolder()
{
	return FPaths::ConvertRelativePathToFull(FPaths::ProjectSavedDir());
}

static void ChooseBuild()
{
	FCookweightWeighing& Weighing = FCookweightWeighing::Get();
	const FString Start = Weighing.GetBuild().IsEmpty() ? GetSavedFolder() : Weighing.GetBuild();
	const FString Folder = FCookweightDialog::AskForFolder(LOCTEXT("BuildTitle", "Choose a packaged build or a cooked folder"), Start);
	if (!Folder.IsEmpty())
	{
		Weighing.UseBuild(Folder);
	}
}

static bool WriteTo(const FString& File)
{
	// The page shows savings too, which only an audit measures.
	const bool bIsPage = File.EndsWith(TEXT(".html")) || File.EndsWith(TEXT(".htm"));
	const TCHAR* Action = bIsPage ? TEXT("Audit") : TEXT("Maps");
	const TSharedRef<FCookweightResult> Written = FCookweightWeighing::Get().MakeRequest(Action).Add(TEXT("Export"), File).Run();
	if (Written->HasFailed())
	{
		CookweightLog::ToMessageLog(LOCTEXT("MapCost", "Map Cost"), *Written);
	}
	return !Written->HasFailed() && Written->GetExitCode() != CW_STATUS_CANCELLED;
}

static void Export()
{
	const FString Types = TEXT("CSV (*.csv)|*.csv|JSON (*.json)|*.json|HTML (*.html)|*.html");
	const FString File = FCookweightDialog::AskWhereToSave(LOCTEXT("ExportTitle", "Export map costs"), TEXT("MapCost.csv"), Types);
	if (!File.IsEmpty())
	{
		WriteTo(File);
	}
}

static void OpenReport()
{
	const FString File = GetSavedFolder() / TEXT("Cookweight/Report.html");
	if (WriteTo(File))
	{
		FPlatformProcess::LaunchFileInDefaultExternalApplication(*File);
	}
}

static void ShowProblems()
{
	CookweightLog::ToMessageLog(LOCTEXT("MapCost", "Map Cost"), *FCookweightWeighing::Get().GetResult());
}
}

void SCookweightMapToolbar::Construct(const FArguments& /*InArgs*/)
{
	using namespace CookweightMapToolbar;
	using namespace CookweightWidgets;

	const auto HasMaps = []() { return FCookweightWeighing::Get().HasMaps(); };
	const auto HasBuild = []() { return !FCookweightWeighing::Get().GetBuild().IsEmpty(); };
	const auto Refresh = []() { FCookweightWeighing::Get().WeighNow(); };
	const auto ClearBuild = []() { FCookweightWeighing::Get().UseBuild(FString()); };

	const TSharedRef<SHorizontalBox> Bar = SNew(SHorizontalBox);
	AddToBar(*Bar, MakeButton(LOCTEXT("Refresh", "Refresh"), LOCTEXT("RefreshTip", "Weigh the saved packages again."), Refresh));
	AddToBar(*Bar,
		MakeButton(LOCTEXT("ChooseBuild", "Choose Build..."),
			LOCTEXT("ChooseBuildTip", "Measure a packaged build or a cooked folder instead of estimating."), &ChooseBuild));
	AddToBar(
		*Bar, MakeButton(LOCTEXT("ClearBuild", "Clear Build"), LOCTEXT("ClearBuildTip", "Go back to estimates."), ClearBuild, HasBuild));
	AddToBar(*Bar,
		MakeButton(
			LOCTEXT("Export", "Export..."), LOCTEXT("ExportTip", "Save the maps as CSV or JSON, or an audit as HTML."), &Export, HasMaps));
	AddToBar(*Bar,
		MakeButton(LOCTEXT("Report", "Open Report"), LOCTEXT("ReportTip", "Audit the project, and open the report in your browser."),
			&OpenReport, HasMaps));
	AddToBar(
		*Bar, MakeButton(LOCTEXT("Problems", "Problems"), LOCTEXT("ProblemsTip", "List what could not be read."), &ShowProblems, HasMaps));
	AddToBar(*Bar,
		MakeCheckBox(
			LOCTEXT("KeepUpToDate", "Keep Up to Date"),
			LOCTEXT(
				"KeepUpToDateTip", "Weigh in the background when the editor starts, and after saves, syncs and deletes. For you alone."),
			[]() { return FCookweightWeighing::Get().KeepsUpToDate(); },
			[](bool bKeeps) { FCookweightWeighing::Get().KeepUpToDate(bKeeps); }));
	AddTextToBar(*Bar, []() { return FText::FromString(FCookweightWeighing::Get().GetBuild()); });

	const TSharedRef<SWidget> Progress =
		SNew(SProgressBar)
			.Percent_Lambda([]() { return TOptional<float>(FCookweightWeighing::Get().GetFraction()); })
			.Visibility_Lambda([]() { return FCookweightWeighing::Get().IsBusy() ? EVisibility::Visible : EVisibility::Hidden; });
	Bar->AddSlot().FillWidth(0.3f).VAlign(VAlign_Center).Padding(FMargin(6.0f, 0.0f))[Progress];
	ChildSlot[Bar];
}

#undef LOCTEXT_NAMESPACE
