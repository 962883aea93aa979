// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/SCookweightSavings.h"

#include "CookweightLog.h"
#include "Library/CookweightResult.h"
#include "UI/CookweightActions.h"
#include "UI/CookweightDialog.h"
#include "UI/CookweightTicks.h"
#include "UI/CookweightWidgets.h"
#include "UI/SCookweightPane.h"
#include "Watch/CookweightWeighing.h"
#include "Widgets/SBoxPanel.h"

#define LOCTEXT_NAMESPACE "Cookweight"

void SCookweightSavings::Construct(const FArguments& /*InArgs*/)
{
	using namespace CookweightWidgets;

	Pane = SNew(SCookweightPane).HasSearch(false).HasTicks(true);
	const auto CanReview = [this]() { return Pane->GetResult().IsValid() && Pane->GetResult()->GetNumRows() > 0; };
	const TSharedRef<SHorizontalBox> Bar = SNew(SHorizontalBox);
	AddTextToBar(*Bar, [this]() { return GetTotal(); });
	AddToBar(*Bar,
		MakeButton(LOCTEXT("Measure", "Measure Textures and Meshes"),
			LOCTEXT("MeasureTip", "Add what smaller textures and meshes would save. Each is loaded, so this takes longer."),
			[this]() { Measure(); }));
	AddToBar(*Bar,
		MakeButton(
			LOCTEXT("ReviewSavings", "Review..."),
			LOCTEXT("ReviewSavingsTip", "See each change that the ticked savings need, before it is made."), [this]() { Review(); },
			CanReview));

	const TSharedRef<SVerticalBox> Layout = SNew(SVerticalBox);
	Layout->AddSlot().FillHeight(1.0f)[Pane.ToSharedRef()];
	Layout->AddSlot().AutoHeight().Padding(FMargin(2.0f, 4.0f))[Bar];
	ChildSlot[Layout];
}

void SCookweightSavings::Refresh()
{
	bIsOld = bHasMeasured;
	if (!bHasMeasured)
	{
		Audit = FCookweightWeighing::Get().MakeRequest(TEXT("Audit")).Add(TEXT("MapsOnly"), TEXT("True"));
		Pane->Ask(Audit.GetValue());
	}
}

void SCookweightSavings::Measure()
{
	if (FCookweightDialog::RefuseWhilePlaying())
	{
		return;
	}
	// The last weighing may be from before the latest saves.
	const FCookweightRequest Request = FCookweightWeighing::Get().MakeRequest(TEXT("Audit")).Follow(nullptr);
	const TSharedRef<FCookweightResult> Result = Request.Run();
	if (Result->HasFailed())
	{
		CookweightLog::ToMessageLog(LOCTEXT("Audit", "Audit"), *Result);
	}
	else if (Result->GetExitCode() != CW_STATUS_CANCELLED)
	{
		Audit = Request;
		bHasMeasured = true;
		bIsOld = false;
		Pane->Show(Result);
	}
}

void SCookweightSavings::Review()
{
	FCookweightRequest Request = Audit.GetValue();
	Request.Follow(Pane->GetResult()).AddEach(TEXT("Take"), Pane->GetTicks()->GetPackages(/*bIsTicked*/ true));
	CookweightActions::Preview(LOCTEXT("Audit", "Audit"), Request, /*bIsNewPlan*/ true);
}

FText SCookweightSavings::GetTotal() const
{
	const FText Total = Pane->GetTicks().IsValid() ? Pane->GetTicks()->GetTotal() : FText::GetEmpty();
	return bIsOld ? FText::Format(LOCTEXT("OldSavings", "{0} The project may have changed since this was measured."), Total) : Total;
}

#undef LOCTEXT_NAMESPACE
