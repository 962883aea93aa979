#include "AssetRegistry/IAssetRegistry.h"
#include "ContentBrowserMenuContexts.h"
#include "FakeUi.h"
#include "StandIn/Reflection.h"
#include "State.h"
#include "ToolMenus.h"

using namespace FakeEngine;

FAKE_CLASS("ContentBrowser", UContentBrowserFolderContext)
FAKE_CLASS("ContentBrowser", UContentBrowserAssetContextMenuContext)

namespace
{
TMap<FName, TUniquePtr<UToolMenu>> Menus;
const void* CurrentOwner = nullptr;

UObject* ContextFor(const TArray<FString>& Folders, const TArray<FString>& Packages)
{
	if (!Folders.IsEmpty())
	{
		UContentBrowserFolderContext* Context = NewObject<UContentBrowserFolderContext>();
		Context->SelectedPackagePaths = Folders;
		return Context;
	}
	UContentBrowserAssetContextMenuContext* Context = Packages.IsEmpty() ? nullptr : NewObject<UContentBrowserAssetContextMenuContext>();
	for (const FString& Package : Packages)
	{
		IAssetRegistry::GetChecked().GetAssetsByPackageName(FName(Package), Context->SelectedAssets);
	}
	return Context;
}

/** The context is freed before an entry runs, as it may be in the editor. */
TArray<FToolMenuEntry> Generate(FName Menu, const TArray<FString>& Folders, const TArray<FString>& Packages)
{
	FToolMenuSection Shown;
	Shown.StandInContext = ContextFor(Folders, Packages);
	for (const FToolMenuSection& Section : UToolMenus::Get()->ExtendMenu(Menu)->StandInSections)
	{
		for (const FToolMenuEntry& Entry : Section.StandInEntries)
		{
			if (!Entry.StandInFill.ExecuteIfBound(Shown))
			{
				Shown.StandInEntries.Add(Entry);
			}
		}
	}
	Objects().Remove(Shown.StandInContext);
	delete Shown.StandInContext;
	return Shown.StandInEntries;
}

FToolMenuEntry& AddEntry(FToolMenuSection& Section, const FToolMenuEntry& Entry)
{
	Section.StandInEntries.RemoveAll([&Entry](const FToolMenuEntry& Old) { return !Entry.Name.IsNone() && Old.Name == Entry.Name; });
	return Section.StandInEntries.Add_GetRef(Entry);
}
}

FToolMenuOwnerScoped::FToolMenuOwnerScoped(FToolMenuOwner Owner) { CurrentOwner = Owner.StandInPointer; }
FToolMenuOwnerScoped::~FToolMenuOwnerScoped() { CurrentOwner = nullptr; }

UToolMenus* UToolMenus::Get()
{
	static UToolMenus Only;
	return &Only;
}

// The menus are ready at once in the editor, and never in a commandlet.
FDelegateHandle UToolMenus::RegisterStartupCallback(const FSimpleMulticastDelegate::FDelegate& Callback)
{
	if (!IsRunningCommandlet())
	{
		Callback.Execute();
	}
	return {};
}

void UToolMenus::UnRegisterStartupCallback(const void*) {}

void UToolMenus::UnregisterOwner(FToolMenuOwner Owner)
{
	for (const auto& Menu : Menus)
	{
		for (FToolMenuSection& Section : Menu.Value->StandInSections)
		{
			Section.StandInEntries.RemoveAll([Owner](const FToolMenuEntry& Entry) { return Entry.StandInOwner == Owner.StandInPointer; });
		}
	}
}

UToolMenu* UToolMenus::ExtendMenu(FName Menu)
{
	return (Menus.Contains(Menu) ? Menus[Menu] : Menus.Add(Menu, MakeUnique<UToolMenu>())).Get();
}

FToolMenuSection& UToolMenu::FindOrAddSection(FName Section)
{
	FToolMenuSection* Found = StandInSections.FindByPredicate([Section](const FToolMenuSection& Each) { return Each.Name == Section; });
	return Found ? *Found : StandInSections.Add_GetRef({Section, {}, {}});
}

FToolMenuSection& UToolMenu::AddSection(FName Section, const TAttribute<FText>& Label)
{
	FToolMenuSection& Added = FindOrAddSection(Section);
	Added.Label = Label;
	return Added;
}

FToolMenuEntry& FToolMenuSection::AddMenuEntry(FName EntryName, const TAttribute<FText>& EntryLabel, const TAttribute<FText>&,
	const TAttribute<FSlateIcon>&, const FToolUIActionChoice& Action)
{
	return AddEntry(*this, {EntryName, CurrentOwner, EntryLabel, Action.StandInAction, {}});
}

FToolMenuEntry& FToolMenuSection::AddDynamicEntry(FName EntryName, const FNewToolMenuSectionDelegate& Fill)
{
	return AddEntry(*this, {EntryName, CurrentOwner, {}, {}, Fill});
}

TArray<FString> FakeEngine::MenuLabels(FName Menu, const TArray<FString>& Folders, const TArray<FString>& Packages)
{
	TArray<FString> Labels;
	for (const FToolMenuEntry& Entry : Generate(Menu, Folders, Packages))
	{
		Labels.Add(Entry.StandInLabel.Get().ToString());
	}
	return Labels;
}

bool FakeEngine::RunMenuEntry(FName Menu, const FString& Entry, const TArray<FString>& Folders, const TArray<FString>& Packages)
{
	for (const FToolMenuEntry& Each : Generate(Menu, Folders, Packages))
	{
		if (Each.Name == FName(Entry) || Each.StandInLabel.Get().ToString() == Entry)
		{
			const FUIAction& Action = Each.StandInAction;
			return (!Action.CanExecuteAction.IsBound() || Action.CanExecuteAction.Execute()) && Action.ExecuteAction.ExecuteIfBound();
		}
	}
	return false;
}
