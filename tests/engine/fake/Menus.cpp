#include "AssetRegistry/IAssetRegistry.h"
#include "ContentBrowserMenuContexts.h"
#include "FakeUi.h"
#include "Framework/MultiBox/MultiBoxBuilder.h"
#include "StandIn/Reflection.h"
#include "State.h"
#include "ToolMenus.h"

using namespace FakeEngine;

FAKE_CLASS("ContentBrowser", UContentBrowserFolderContext)
FAKE_CLASS("ContentBrowser", UContentBrowserAssetContextMenuContext)
FAKE_CLASS("ToolMenus", UToolMenu)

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

/** What a menu shows: its entries, with each dynamic one replaced by what it adds. */
TArray<FToolMenuEntry> Generate(const UToolMenu& Menu, UObject* Context)
{
	FToolMenuSection Shown;
	Shown.StandInContext = Context;
	for (const FToolMenuSection& Section : Menu.StandInSections)
	{
		for (const FToolMenuEntry& Entry : Section.StandInEntries)
		{
			if (!Entry.StandInFill.ExecuteIfBound(Shown))
			{
				Shown.StandInEntries.Add(Entry);
			}
		}
	}
	return Shown.StandInEntries;
}

UToolMenu* GeneratedCopy(const UToolMenu& Menu, UObject* Context)
{
	UToolMenu* Copy = NewObject<UToolMenu>();
	Copy->StandInContext = Context;
	for (const FToolMenuSection& Section : Menu.StandInSections)
	{
		UToolMenu Single;
		Single.StandInSections = {Section};
		Copy->AddSection(Section.Name, Section.Label).StandInEntries = Generate(Single, Context);
	}
	return Copy;
}

TArray<FToolMenuEntry> EntriesOfSubMenu(const FToolMenuEntry& Entry, UObject* Context)
{
	UToolMenu SubMenu;
	SubMenu.StandInContext = Context;
	Entry.StandInSubMenu.ExecuteIfBound(&SubMenu);
	return Generate(SubMenu, Context);
}

bool IsCalled(const FToolMenuEntry& Entry, const FString& Name)
{
	return Entry.Name == FName(Name) || Entry.StandInLabel.Get().ToString() == Name;
}

TOptional<FUIAction> FindAction(const TArray<FToolMenuEntry>& Entries, const FString& Name, UObject* Context)
{
	for (const FToolMenuEntry& Entry : Entries)
	{
		if (Entry.StandInSubMenu.IsBound())
		{
			if (TOptional<FUIAction> Found = FindAction(EntriesOfSubMenu(Entry, Context), Name, Context))
			{
				return Found;
			}
		}
		else if (IsCalled(Entry, Name))
		{
			return Entry.StandInAction;
		}
	}
	return {};
}

TSharedRef<SWidget> WidgetOfEntries(const TArray<FToolMenuEntry>& Entries)
{
	FMenuBuilder Builder(true, nullptr);
	for (const FToolMenuEntry& Entry : Entries)
	{
		Builder.AddMenuEntry(Entry.StandInLabel, Entry.StandInToolTip, Entry.StandInIcon.Get(), Entry.StandInAction);
	}
	return Builder.MakeWidget();
}

/** A menu while it is open. Its context is freed before an entry runs, as it may be in the editor. */
struct FOpenMenu
{
	FOpenMenu(FName Menu, const TArray<FString>& Folders, const TArray<FString>& Packages)
		: Context(ContextFor(Folders, Packages)), Entries(Generate(*UToolMenus::Get()->ExtendMenu(Menu), Context))
	{
	}

	~FOpenMenu()
	{
		Objects().Remove(Context);
		delete Context;
	}

	UObject* Context;
	TArray<FToolMenuEntry> Entries;
};

TArray<TSharedRef<SWidget>> WidgetsIn(const UToolMenu& Menu)
{
	TArray<TSharedRef<SWidget>> Widgets;
	for (const FToolMenuSection& Section : Menu.StandInSections)
	{
		for (const FToolMenuEntry& Entry : Section.StandInEntries)
		{
			if (Entry.StandInWidget)
			{
				Widgets.Add(Entry.StandInWidget.ToSharedRef());
			}
		}
	}
	return Widgets;
}

FToolMenuEntry Labelled(FName Name, const TAttribute<FText>& Label, const TAttribute<FText>& ToolTip, const TAttribute<FSlateIcon>& Icon)
{
	FToolMenuEntry Entry;
	Entry.Name = Name;
	Entry.StandInLabel = Label;
	Entry.StandInToolTip = ToolTip;
	Entry.StandInIcon = Icon;
	return Entry;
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
	FToolMenuSection* Found = FindSection(Section);
	return Found ? *Found : StandInSections.Add_GetRef({Section, {}, {}});
}

FToolMenuSection& UToolMenu::AddSection(FName Section, const TAttribute<FText>& Label)
{
	FToolMenuSection& Added = FindOrAddSection(Section);
	Added.Label = Label;
	return Added;
}

UToolMenu* UToolMenus::FindMenu(FName Menu) { return Menus.Contains(Menu) ? Menus[Menu].Get() : nullptr; }

UToolMenu* UToolMenus::GenerateMenu(FName Menu, const FToolMenuContext& Context)
{
	RecordOnGameThread(TEXT("GenerateMenu"), Menu.ToString());
	return GeneratedCopy(*ExtendMenu(Menu), Context.StandInObject);
}

UToolMenu* UToolMenus::GenerateSubMenu(const UToolMenu* Generated, FName Entry)
{
	for (const FToolMenuEntry& Each : Generate(*Generated, nullptr))
	{
		UToolMenu SubMenu;
		SubMenu.StandInContext = Generated->StandInContext;
		if (Each.Name == Entry && Each.StandInSubMenu.ExecuteIfBound(&SubMenu))
		{
			return GeneratedCopy(SubMenu, SubMenu.StandInContext);
		}
	}
	return nullptr;
}

TSharedRef<SWidget> UToolMenus::GenerateWidget(UToolMenu* Generated) { return WidgetOfEntries(Generate(*Generated, nullptr)); }
TSharedRef<SWidget> UToolMenus::GenerateWidget(FName Menu, const FToolMenuContext& Context)
{
	return GenerateWidget(GenerateMenu(Menu, Context));
}

FToolMenuSection* UToolMenu::FindSection(FName Section)
{
	return StandInSections.FindByPredicate([Section](const FToolMenuSection& Each) { return Each.Name == Section; });
}

bool UToolMenu::ContainsEntry(FName Entry) const
{
	return StandInSections.ContainsByPredicate([Entry](FToolMenuSection Each) { return Each.FindEntry(Entry) != nullptr; });
}

FToolMenuEntry* FToolMenuSection::FindEntry(FName EntryName)
{
	return StandInEntries.FindByPredicate([EntryName](const FToolMenuEntry& Each) { return Each.Name == EntryName; });
}

FToolMenuEntry FToolMenuEntry::InitWidget(FName EntryName, const TSharedRef<SWidget>& Widget, const FText& Label, bool, bool)
{
	FToolMenuEntry Entry = Labelled(EntryName, Label, {}, {});
	Entry.StandInWidget = Widget;
	return Entry;
}

FToolMenuEntry& FToolMenuSection::AddEntry(const FToolMenuEntry& Entry)
{
	StandInEntries.RemoveAll([&Entry](const FToolMenuEntry& Old) { return !Entry.Name.IsNone() && Old.Name == Entry.Name; });
	FToolMenuEntry& Added = StandInEntries.Add_GetRef(Entry);
	Added.StandInOwner = CurrentOwner;
	return Added;
}

FToolMenuEntry& FToolMenuSection::AddMenuEntry(FName EntryName, const TAttribute<FText>& EntryLabel, const TAttribute<FText>& ToolTip,
	const TAttribute<FSlateIcon>& Icon, const FToolUIActionChoice& Action)
{
	FToolMenuEntry& Added = AddEntry(Labelled(EntryName, EntryLabel, ToolTip, Icon));
	Added.StandInAction = Action.StandInAction;
	return Added;
}

FToolMenuEntry& FToolMenuSection::AddSubMenu(FName EntryName, const TAttribute<FText>& EntryLabel, const TAttribute<FText>& ToolTip,
	const FNewToolMenuDelegate& Fill, bool, const TAttribute<FSlateIcon>& Icon)
{
	FToolMenuEntry& Added = AddEntry(Labelled(EntryName, EntryLabel, ToolTip, Icon));
	Added.StandInSubMenu = Fill;
	return Added;
}

FToolMenuEntry& FToolMenuSection::AddDynamicEntry(FName EntryName, const FNewToolMenuSectionDelegate& Fill)
{
	FToolMenuEntry& Added = AddEntry(Labelled(EntryName, {}, {}, {}));
	Added.StandInFill = Fill;
	return Added;
}

TArray<FString> FakeEngine::MenuLabels(FName Menu, const TArray<FString>& Folders, const TArray<FString>& Packages)
{
	const FOpenMenu Open(Menu, Folders, Packages);
	TArray<FString> Labels;
	for (const FShownEntry& Entry : MenuEntries(*WidgetOfEntries(Open.Entries)))
	{
		Labels.Add(Entry.Label);
	}
	return Labels;
}

TArray<FShownEntry> FakeEngine::SubMenuEntries(
	FName Menu, const FString& SubMenu, const TArray<FString>& Folders, const TArray<FString>& Packages)
{
	const FOpenMenu Open(Menu, Folders, Packages);
	const FToolMenuEntry* Found =
		Open.Entries.FindByPredicate([&SubMenu](const FToolMenuEntry& Entry) { return IsCalled(Entry, SubMenu); });
	return Found ? MenuEntries(*WidgetOfEntries(EntriesOfSubMenu(*Found, Open.Context))) : TArray<FShownEntry>();
}

bool FakeEngine::RunMenuEntry(FName Menu, const FString& Entry, const TArray<FString>& Folders, const TArray<FString>& Packages)
{
	TOptional<FUIAction> Action;
	{
		const FOpenMenu Open(Menu, Folders, Packages);
		Action = FindAction(Open.Entries, Entry, Open.Context);
	}
	return Action && (!Action->CanExecuteAction.IsBound() || Action->CanExecuteAction.Execute()) && Action->ExecuteAction.ExecuteIfBound();
}

SWidget* FakeEngine::WidgetInMenu(FName Menu)
{
	const TArray<TSharedRef<SWidget>> Widgets = WidgetsIn(*UToolMenus::Get()->ExtendMenu(Menu));
	return Widgets.IsEmpty() ? nullptr : &*Widgets[0];
}

TArray<TSharedRef<SWidget>> FakeEngine::WidgetsInMenus()
{
	TArray<TSharedRef<SWidget>> Widgets;
	for (const auto& Menu : Menus)
	{
		Widgets.Append(WidgetsIn(*Menu.Value));
	}
	return Widgets;
}
