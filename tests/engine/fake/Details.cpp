#include "FakeUi.h"
#include "IDetailsView.h"
#include "Modules/ModuleManager.h"
#include "PropertyEditorModule.h"
#include "State.h"

using namespace FakeEngine;

FAKE_MODULE(PropertyEditor, FPropertyEditorModule)

namespace
{
TSharedPtr<IDetailsView> FirstDetailsView(SWidget& Root)
{
	const TArray<TSharedRef<SWidget>> Views = WidgetsOfKind(Root, TEXT("Details"));
	return Views.IsEmpty() ? TSharedPtr<IDetailsView>() : StaticCastSharedRef<IDetailsView>(Views[0]);
}

FPropertyChangedEvent EditAsUser(UObject& Object, FName Name, const FString& Value)
{
	FPropertyChangedEvent Event(Object.GetClass()->FindPropertyByName(Name));
	check(Event.Property && Event.Property->HasAnyPropertyFlags(CPF_Edit));
	verify(Event.Property->ImportText_InContainer(*Value, &Object, &Object, PPF_None));
	Object.PostEditChangeProperty(Event);
	return Event;
}
}

TSharedRef<IDetailsView> FPropertyEditorModule::CreateDetailView(const FDetailsViewArgs&)
{
	TSharedRef<IDetailsView> View = MakeShared<IDetailsView>();
	View->StandInKind = TEXT("Details");
	return View;
}

void IDetailsView::SetObject(UObject* Object, bool bForceRefresh)
{
	if (bForceRefresh || Object != StandInObject.Get())
	{
		StandInObject = Object;
		ForceRefresh();
	}
}

void IDetailsView::ForceRefresh()
{
	StandInShown.Empty();
	if (!StandInObject.IsValid())
	{
		return;
	}
	for (const FProperty* Property : StandInObject->GetClass()->StandInProperties())
	{
		if (Property->HasAnyPropertyFlags(CPF_Edit) && (!StandInIsVisible.IsBound() || StandInIsVisible.Execute({*Property})))
		{
			StandInShown.Add(Property->GetName());
		}
	}
}

UObject* FakeEngine::DetailsObject(SWidget& Root)
{
	const TSharedPtr<IDetailsView> View = FirstDetailsView(Root);
	return View ? View->StandInObject.Get() : nullptr;
}

TArray<FString> FakeEngine::DetailsProperties(SWidget& Root) { return FirstDetailsView(Root)->StandInShown; }

bool FakeEngine::EditDetails(SWidget& Root, FName Property, const FString& Value)
{
	const TSharedPtr<IDetailsView> View = FirstDetailsView(Root);
	if (!View->StandInShown.Contains(Property.ToString()))
	{
		return false;
	}
	View->StandInFinished.Broadcast(EditAsUser(*View->StandInObject.Get(), Property, Value));
	return true;
}

void FakeEngine::EditProjectSetting(UClass* Class, FName Property, const FString& Value)
{
	EditAsUser(*Class->GetDefaultObject(), Property, Value);
	const TGuardValue<bool> Quiet(State().bQuiet, true);
	verify(Class->GetDefaultObject()->TryUpdateDefaultConfigFile());
}
