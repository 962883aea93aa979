// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/CookweightOptions.h"

#include "CookweightProperties.h"
#include "CoreGlobals.h"
#include "IDetailsView.h"
#include "Library/CookweightRequest.h"
#include "Misc/ConfigCacheIni.h"
#include "Modules/ModuleManager.h"
#include "PropertyEditorModule.h"
#include "UI/CookweightDialog.h"
#include "UObject/Package.h"
#include "UObject/StrongObjectPtr.h"
#include "UObject/UObjectGlobals.h"

#define LOCTEXT_NAMESPACE "Cookweight"

namespace CookweightOptions
{
static const TCHAR* const RememberedSection = TEXT("Cookweight.Dialog");

/** Tells a remembered empty value from none. */
static const TCHAR* const RememberedPrefix = TEXT("Use ");

static TArray<const FProperty*> GetProperties(const UClass& SettingsClass)
{
	TArray<const FProperty*> Properties;
	for (TFieldIterator<FProperty> It(&SettingsClass, EFieldIteratorFlags::ExcludeSuper); It; ++It)
	{
		Properties.Add(*It);
	}
	return Properties;
}

static UObject* MakeFromProject(UClass& SettingsClass)
{
	return NewObject<UObject>(GetTransientPackage(), &SettingsClass);
}

static void Recall(UObject& Options)
{
	for (const FProperty* Property : GetProperties(*Options.GetClass()))
	{
		FString Text;
		if (GConfig->GetString(RememberedSection, *Property->GetName(), Text, GEditorPerProjectIni)
			&& Text.RemoveFromStart(RememberedPrefix))
		{
			CookweightProperties::Set(Options, *Property, Text);
		}
	}
}

static void RememberAndAdd(const UObject& Options, FCookweightRequest& Request)
{
	const UObject& Project = *Options.GetClass()->GetDefaultObject();
	for (const FProperty* Property : GetProperties(*Options.GetClass()))
	{
		const FString Text = CookweightProperties::Get(Options, *Property);
		FString Remembered;
		if (!Text.Equals(CookweightProperties::Get(Project, *Property), ESearchCase::CaseSensitive))
		{
			Request.Add(Property->GetName(), Text);
			Remembered = FString(RememberedPrefix) + Text;
		}
		GConfig->SetString(RememberedSection, *Property->GetName(), *Remembered, GEditorPerProjectIni);
	}
	GConfig->Flush(false, GEditorPerProjectIni);
}

bool Ask(const FText& Title, UClass& SettingsClass, FCookweightRequest& Request)
{
	TStrongObjectPtr<UObject> Options(MakeFromProject(SettingsClass));
	Recall(*Options);

	FDetailsViewArgs Arguments;
	Arguments.bAllowSearch = false;
	Arguments.NameAreaSettings = FDetailsViewArgs::HideNameArea;
	const TSharedRef<IDetailsView> View =
		FModuleManager::LoadModuleChecked<FPropertyEditorModule>(TEXT("PropertyEditor")).CreateDetailView(Arguments);
	View->SetObject(Options.Get());

	FCookweightDialog Dialog(
		Title, LOCTEXT("OptionsHeading", "Nothing is changed until you have seen the preview."), FVector2D(560.0, 620.0));
	Dialog.AddButton(LOCTEXT("UseProject", "Use Project Settings"),
		[&Options, &SettingsClass, &View]()
		{
			Options.Reset(MakeFromProject(SettingsClass));
			View->SetObject(Options.Get());
		});
	if (!Dialog.Ask(View, LOCTEXT("Preview", "Preview")))
	{
		return false;
	}
	RememberAndAdd(*Options, Request);
	return true;
}
}

#undef LOCTEXT_NAMESPACE
