// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/SCookweightReview.h"

#include "CookweightLog.h"
#include "Library/CookweightResult.h"
#include "UI/CookweightDialog.h"
#include "UI/CookweightReview.h"
#include "UI/CookweightTicks.h"
#include "UI/CookweightWidgets.h"
#include "UI/SCookweightPictures.h"
#include "UI/SCookweightTable.h"
#include "Widgets/Layout/SSplitter.h"
#include "Widgets/SBoxPanel.h"
#include "Widgets/Text/STextBlock.h"

#define LOCTEXT_NAMESPACE "Cookweight"

void SCookweightReview::Construct(const FArguments& /*InArgs*/)
{
	Table = SNew(SCookweightTable).OnSelected(this, &SCookweightReview::ShowPictures);
	Pictures = SNew(SCookweightPictures);

	const TSharedRef<SSplitter> Panes = SNew(SSplitter).Orientation(Orient_Vertical);
	Panes->AddSlot().Value(0.55f)[Table.ToSharedRef()];
	Panes->AddSlot().Value(0.45f)[Pictures.ToSharedRef()];

	const TSharedRef<SVerticalBox> Layout = SNew(SVerticalBox);
	Layout->AddSlot().AutoHeight().Padding(FMargin(6.0f))[SNew(STextBlock).AutoWrapText(true).Text(this, &SCookweightReview::GetHeading)];
	Layout->AddSlot().AutoHeight().Padding(FMargin(2.0f))[MakeTopBar()];
	Layout->AddSlot().FillHeight(1.0f)[Panes];
	Layout->AddSlot().AutoHeight().Padding(FMargin(2.0f, 4.0f))[MakeBottomBar()];
	ChildSlot[Layout];
	ShowCurrent();
}

TSharedRef<SWidget> SCookweightReview::MakeTopBar()
{
	using namespace CookweightWidgets;

	const auto HasChanges = [this]() { return Review.IsValid() && Review->Table->CanApply(); };
	const TSharedRef<SHorizontalBox> Bar = SNew(SHorizontalBox);
	AddToBar(*Bar,
		MakeButton(
			LOCTEXT("Options", "Options..."),
			LOCTEXT("OptionsTip", "Measure the same assets with other options. Cancel keeps this review."),
			[this]() { Review->ChangeOptions(); }, [this]() { return Review.IsValid() && Review->ChangeOptions; }));
	AddToBar(*Bar,
		MakeButton(
			LOCTEXT("TickShown", "Tick Shown"), LOCTEXT("TickShownTip", "Tick every row that the search leaves."),
			[this]() { Table->TickShown(true); }, HasChanges));
	AddToBar(*Bar,
		MakeButton(
			LOCTEXT("UntickShown", "Untick Shown"), LOCTEXT("UntickShownTip", "Untick every row that the search leaves."),
			[this]() { Table->TickShown(false); }, HasChanges));
	AddToBar(*Bar,
		MakeButton(
			LOCTEXT("Messages", "Messages"), LOCTEXT("MessagesTip", "List the notes and problems from measuring."),
			[this]() { CookweightLog::ToMessageLog(Review->Title, *Review->Preview); },
			[this]() { return Review.IsValid() && Review->Preview->GetMessages().Num() > 0; }));
	AddToBar(*Bar,
		MakeCheckBox(
			LOCTEXT("LeftAlone", "Show Left Alone"),
			LOCTEXT("LeftAloneTip", "Also list the assets that will not change, each with its reason."),
			[this]() { return Table->ShowsLeftAlone(); }, [this](bool bShows) { Table->ShowLeftAlone(bShows); }));
	return Bar;
}

TSharedRef<SWidget> SCookweightReview::MakeBottomBar()
{
	using namespace CookweightWidgets;

	const auto CanApply = [this]() { return Review.IsValid() && Review->CanApply(); };
	const auto CanSave = [this, CanApply]() { return CanApply() && Review->bIsNewPlan; };
	const TSharedRef<SHorizontalBox> Bar = SNew(SHorizontalBox);
	AddTextToBar(*Bar, [this]() { return Review.IsValid() ? Review->Ticks->GetTotal() : FText::GetEmpty(); });
	AddToBar(*Bar,
		MakeButton(
			LOCTEXT("SavePlan", "Save Plan..."), LOCTEXT("SavePlanTip", "Save the ticked changes, to apply later or on a build machine."),
			[this]() { Save(TEXT("Plan"), TEXT("Plan.json"), TEXT("JSON (*.json)|*.json")); }, CanSave));
	AddToBar(*Bar,
		MakeButton(
			LOCTEXT("Export", "Export..."), LOCTEXT("ExportChangesTip", "Save the ticked changes as a spreadsheet."),
			[this]() { Save(TEXT("Export"), TEXT("Changes.csv"), TEXT("CSV (*.csv)|*.csv")); }, CanSave));
	AddToBar(*Bar,
		MakeButton(
			LOCTEXT("Apply", "Apply"), LOCTEXT("ApplyTip", "Make the ticked changes, hidden rows included, and save those assets."),
			[this]() { Apply(); }, CanApply));
	return Bar;
}

FText SCookweightReview::GetHeading() const
{
	if (!Review.IsValid())
	{
		return LOCTEXT(
			"NothingToReview", "Nothing waits for review. Choose an action under Tools > Cookweight, or in the Content Browser.");
	}
	return FText::Format(LOCTEXT("ReviewHeading", "{0}: {1}"), Review->Title, FText::FromString(Review->Table->GetSummary()));
}

void SCookweightReview::Tick(const FGeometry& AllottedGeometry, double InCurrentTime, float InDeltaTime)
{
	SCompoundWidget::Tick(AllottedGeometry, InCurrentTime, InDeltaTime);
	if (Review != FCookweightReview::GetCurrent())
	{
		ShowCurrent();
	}
}

void SCookweightReview::ShowCurrent()
{
	Review = FCookweightReview::GetCurrent();
	if (Review.IsValid())
	{
		Table->Show(Review->Table, Review->Ticks);
		// With nothing to change, the reasons are all that there is to see.
		Table->ShowLeftAlone(!Review->Table->CanApply());
	}
	else
	{
		Table->Show(nullptr);
	}
	const FString First = Table->GetFirstPackage();
	Table->Select(First);
	ShowPictures(First);
}

void SCookweightReview::ShowPictures(const FString& PackageName)
{
	if (PackageName.IsEmpty())
	{
		Pictures->Clear();
	}
	else
	{
		Pictures->Ask(FCookweightRequest(TEXT("Pictures")).Follow(Review->Table).Add(TEXT("Asset"), PackageName));
	}
}

void SCookweightReview::Save(const TCHAR* Option, const FString& FileName, const FString& Types) const
{
	const FString File = FCookweightDialog::AskWhereToSave(Review->Title, FileName, Types);
	if (!File.IsEmpty())
	{
		Review->Save(Option, File);
	}
}

void SCookweightReview::Apply()
{
	if (!FCookweightDialog::RefuseWhilePlaying() && Review->Apply())
	{
		FCookweightReview::SetCurrent(nullptr);
		ShowCurrent();
	}
}

#undef LOCTEXT_NAMESPACE
