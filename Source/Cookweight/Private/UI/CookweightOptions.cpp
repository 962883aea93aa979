// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/CookweightOptions.h"

#include "CookweightLog.h"
#include "CookweightProperties.h"
#include "CookweightSettingsValues.h"
#include "CoreGlobals.h"
#include "IDetailsView.h"
#include "Library/CookweightRequest.h"
#include "Library/CookweightResult.h"
#include "Misc/ConfigCacheIni.h"
#include "Modules/ModuleManager.h"
#include "PropertyEditorDelegates.h"
#include "PropertyEditorModule.h"
#include "UI/CookweightDialog.h"
#include "UI/CookweightWidgets.h"
#include "UObject/Package.h"
#include "UObject/UObjectGlobals.h"
#include "Widgets/DeclarativeSyntaxSupport.h"
#include "Widgets/SBoxPanel.h"
#include "Widgets/Text/STextBlock.h"

#define LOCTEXT_NAMESPACE "Cookweight"

namespace CookweightRemembered
{
static const TCHAR* const Section = TEXT("Cookweight.Dialog");

/** Tells a remembered empty value from none. */
static const TCHAR* const Prefix = TEXT("Use ");
}

FCookweightOptions::FCookweightOptions(UClass& InSettingsClass, const TArray<FString>& InPaths)
	: SettingsClass(InSettingsClass)
	, Paths(InPaths)
	, Project(NewObject<UObject>(GetTransientPackage(), &InSettingsClass))
	, Shown(NewObject<UObject>(GetTransientPackage(), &InSettingsClass))
{
}

bool FCookweightOptions::Ask(const FText& Title, FCookweightRequest& Request)
{
	const TSharedRef<FCookweightResult> Settings = MakeSettingsRequest().RunQuietly();
	if (Settings->HasFailed())
	{
		CookweightLog::ToMessageLog(Title, *Settings);
		return false;
	}
	CookweightSettingsValues::Copy(*Settings, *Project);
	CookweightSettingsValues::Copy(*Settings, *Shown);
	Recall();
	Check();

	const TSharedRef<IDetailsView> View = MakeView();
	const TSharedRef<SWidget> Warning =
		SNew(STextBlock)
			.AutoWrapText(true)
			.Text_Lambda([this]() { return Doubts; })
			.ColorAndOpacity_Lambda([this]() { return CookweightWidgets::GetColor(bIsUsable ? CW_STATE_NEAR : CW_STATE_OVER); });
	const TSharedRef<SVerticalBox> Layout = SNew(SVerticalBox);
	Layout->AddSlot().FillHeight(1.0f)[View];
	Layout->AddSlot().AutoHeight().Padding(FMargin(0.0f, 4.0f))[Warning];

	const FText Heading = FText::Format(
		LOCTEXT("OptionsHeading", "{0} Nothing is changed until you have reviewed it."), FText::FromString(Settings->GetSummary()));
	FCookweightDialog Dialog(Title, Heading, FVector2D(560.0, 620.0));
	Dialog.AddButton(LOCTEXT("UseProject", "Use Project Settings"),
		[this, &Settings, &View]()
		{
			CookweightSettingsValues::Copy(*Settings, *Shown);
			Check();
			View->ForceRefresh();
		});
	const bool bGoesAhead = Dialog.Ask(Layout, LOCTEXT("Preview", "Preview"), [this]() { return bIsUsable; });
	// The engine may keep the view for a while after its window has closed.
	View->SetIsPropertyVisibleDelegate(FIsPropertyVisible());
	View->OnFinishedChangingProperties().Clear();
	if (!bGoesAhead)
	{
		return false;
	}

	Remember();
	for (const TPair<FString, FString>& Change : FindChanges())
	{
		if (!IdleNames.Contains(Change.Key))
		{
			Request.Add(Change.Key, Change.Value);
		}
	}
	return true;
}

FCookweightRequest FCookweightOptions::MakeSettingsRequest() const
{
	return FCookweightRequest(TEXT("Settings")).AddEach(TEXT("Path"), Paths);
}

TSharedRef<IDetailsView> FCookweightOptions::MakeView()
{
	FDetailsViewArgs Arguments;
	Arguments.bAllowSearch = false;
	Arguments.NameAreaSettings = FDetailsViewArgs::HideNameArea;
	TSharedRef<IDetailsView> View =
		FModuleManager::LoadModuleChecked<FPropertyEditorModule>(TEXT("PropertyEditor")).CreateDetailView(Arguments);
	View->SetIsPropertyVisibleDelegate(
		FIsPropertyVisible::CreateLambda([this](const FPropertyAndParent& Each) { return !IdleNames.Contains(Each.Property.GetName()); }));
	View->OnFinishedChangingProperties().AddLambda(
		[this, Changed = &View.Get()](const FPropertyChangedEvent& /*Event*/)
		{
			const TArray<FString> WereIdle = IdleNames;
			Check();
			if (IdleNames != WereIdle)
			{
				Changed->ForceRefresh();
			}
		});
	View->SetObject(Shown.Get());
	return View;
}

TMap<FString, FString> FCookweightOptions::FindChanges() const
{
	TMap<FString, FString> Changes;
	for (const FProperty* Property : CookweightSettingsValues::GetProperties(SettingsClass))
	{
		const FString Text = CookweightProperties::Get(*Shown, *Property);
		if (!Text.Equals(CookweightProperties::Get(*Project, *Property), ESearchCase::CaseSensitive))
		{
			Changes.Add(Property->GetName(), Text);
		}
	}
	return Changes;
}

void FCookweightOptions::Recall()
{
	for (const FProperty* Property : CookweightSettingsValues::GetProperties(SettingsClass))
	{
		FString Text;
		if (GConfig->GetString(CookweightRemembered::Section, *Property->GetName(), Text, GEditorPerProjectIni)
			&& Text.RemoveFromStart(CookweightRemembered::Prefix))
		{
			CookweightProperties::Set(*Shown, *Property, Text);
		}
	}
}

void FCookweightOptions::Remember() const
{
	const TMap<FString, FString> Changes = FindChanges();
	for (const FProperty* Property : CookweightSettingsValues::GetProperties(SettingsClass))
	{
		const FString* Text = Changes.Find(Property->GetName());
		const FString Remembered = Text != nullptr ? FString(CookweightRemembered::Prefix) + *Text : FString();
		GConfig->SetString(CookweightRemembered::Section, *Property->GetName(), *Remembered, GEditorPerProjectIni);
	}
	GConfig->Flush(false, GEditorPerProjectIni);
}

void FCookweightOptions::Check()
{
	FCookweightRequest Request = MakeSettingsRequest();
	for (const TPair<FString, FString>& Change : FindChanges())
	{
		Request.Add(Change.Key, Change.Value);
	}
	const TSharedRef<FCookweightResult> Checked = Request.RunQuietly();
	bIsUsable = !Checked->HasFailed();
	Doubts = CookweightSettingsValues::GetDoubts(*Checked);
	if (bIsUsable)
	{
		Checked->GetValue(TEXT("Idle")).ParseIntoArray(IdleNames, TEXT(","));
	}
}

#undef LOCTEXT_NAMESPACE
