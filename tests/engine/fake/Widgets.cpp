#include "DesktopPlatformModule.h"
#include "Editor.h"
#include "FakeUi.h"
#include "Framework/Application/SlateApplication.h"
#include "HAL/PlatformTime.h"
#include "IDetailsView.h"
#include "Misc/Paths.h"
#include "PropertyEditorModule.h"
#include "State.h"
#include "Widgets/Docking/SDockTab.h"
#include "Widgets/Input/SButton.h"
#include "Widgets/Input/SCheckBox.h"
#include "Widgets/Views/STableRow.h"

using namespace FakeEngine;

FAKE_MODULE(PropertyEditor, FPropertyEditorModule)

namespace
{
UEditorEngine Editor;
TFunction<void(SWidget&)> ModalUser;
FString FileAnswer;

bool IsVisible(const SWidget& Widget) { return Widget.StandInVisibility.Get() == EVisibility::Visible; }

/** Ticks the visible widgets, reads their attributes as painting would, and lists them in order. */
void Walk(SWidget& Widget, bool bEnabledOnly, TArray<TSharedRef<SWidget>>& OutSeen)
{
	if (!IsVisible(Widget) || (!Widget.IsEnabled() && bEnabledOnly))
	{
		return;
	}
	OutSeen.Add(Widget.AsShared());
	Widget.Tick({}, FPlatformTime::Seconds(), 1);
	Widget.StandInText.Get();
	Widget.StandInToolTip.Get();
	for (const TSharedRef<SWidget>& Child : TArray<TSharedRef<SWidget>>(Widget.StandInChildren))
	{
		Walk(*Child, bEnabledOnly, OutSeen);
	}
}

TArray<TSharedRef<SWidget>> Shown(SWidget& Root, bool bEnabledOnly = false)
{
	TArray<TSharedRef<SWidget>> Seen;
	Walk(Root, bEnabledOnly, Seen);
	return Seen;
}

TArray<TSharedRef<SWidget>> OfKind(SWidget& Root, FName Kind)
{
	return Shown(Root).FilterByPredicate([Kind](const TSharedRef<SWidget>& Widget) { return Widget->StandInKind == Kind; });
}

TSharedRef<STableViewBase> ListOf(SWidget& Root, int32 List)
{
	return StaticCastSharedRef<STableViewBase>(OfKind(Root, TEXT("List"))[List]);
}

bool PressFirst(const TArray<TSharedRef<SWidget>>& Widgets, const FString* Text)
{
	for (const TSharedRef<SWidget>& Widget : Widgets)
	{
		if (Widget->StandInClick && (!Text || Texts(*Widget).Contains(*Text)))
		{
			Widget->StandInClick();
			return true;
		}
	}
	return false;
}

bool Answer(const FString& Title, FString& OutPath)
{
	RecordOnGameThread(TEXT("FileDialog"), Title);
	OutPath = FPaths::IsRelative(FileAnswer) ? FileAnswer : FromBinaries(FileAnswer);
	return !FileAnswer.IsEmpty();
}
}

const EVisibility EVisibility::Visible{0};
const EVisibility EVisibility::Collapsed{1};
const EVisibility EVisibility::Hidden{2};
TSharedRef<SWidget> SNullWidget::NullWidget = MakeShared<SWidget>();
UEditorEngine* GEditor = &Editor;

FSlateApplication& FSlateApplication::Get()
{
	check(IsInitialized());
	static FSlateApplication Application;
	return Application;
}

void SButton::Construct(const FArguments& Arguments)
{
	StandInText = Arguments._Text;
	StandInClick = [Clicked = Arguments._OnClicked]
	{
		if (Clicked.IsBound())
		{
			Clicked.Execute();
		}
	};
	ChildSlot[Arguments._Content.Widget];
}

void SCheckBox::Construct(const FArguments& Arguments)
{
	const auto IsChecked = [Checked = Arguments._IsChecked] { return Checked.Get() == ECheckBoxState::Checked; };
	StandInText = TAttribute<FText>::CreateLambda([IsChecked] { return FText::FromString(IsChecked() ? TEXT("[x]") : TEXT("[ ]")); });
	StandInClick = [IsChecked, Changed = Arguments._OnCheckStateChanged]
	{ Changed.ExecuteIfBound(IsChecked() ? ECheckBoxState::Unchecked : ECheckBoxState::Checked); };
	ChildSlot[Arguments._Content.Widget];
}

void SHeaderRow::AddColumn(const FColumn::FArguments& Added)
{
	if (StandInColumnIds.Contains(Added._ColumnId))
	{
		Complain(TEXT("Two columns are named ") + Added._ColumnId.ToString());
	}
	StandInColumnIds.Add(Added._ColumnId);
	SWidget& Heading = *StandInChildren.Add_GetRef(MakeShared<SWidget>());
	Heading.StandInText = Added._DefaultLabel;
	if (Added._OnSort.IsBound())
	{
		Heading.StandInClick = [Added]
		{
			const bool bAscending = Added._SortMode.Get() == EColumnSortMode::Ascending;
			Added._OnSort.Execute(
				EColumnSortPriority::Primary, Added._ColumnId, bAscending ? EColumnSortMode::Descending : EColumnSortMode::Ascending);
		};
	}
}

TSharedRef<IDetailsView> FPropertyEditorModule::CreateDetailView(const FDetailsViewArgs&)
{
	TSharedRef<IDetailsView> View = MakeShared<IDetailsView>();
	View->StandInKind = TEXT("Details");
	return View;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): the engine's signature
void UEditorEngine::EditorAddModalWindow(TSharedRef<SWindow> Window) const
{
	FSlateApplication::Get();
	RecordOnGameThread(TEXT("Window"), Window->StandInText.Get().ToString());
	Shown(*Window);
	if (const TFunction<void(SWidget&)> User = ModalUser)
	{
		User(*Window);
	}
}

void UEditorEngine::SyncBrowserToObjects(const TArray<UObject*>& Objects, bool) { SyncBrowserToObjects(TArray<FAssetData>(Objects)); }

void UEditorEngine::SyncBrowserToObjects(const TArray<FAssetData>& Assets, bool)
{
	for (const FAssetData& Asset : Assets)
	{
		RecordOnGameThread(TEXT("Browse"), Asset.PackageName.ToString());
	}
}

IDesktopPlatform* FDesktopPlatformModule::Get()
{
	static IDesktopPlatform Platform;
	return &Platform;
}

bool IDesktopPlatform::OpenDirectoryDialog(const void*, const FString& Title, const FString&, FString& OutFolder)
{
	return Answer(Title, OutFolder);
}

bool IDesktopPlatform::OpenFileDialog(
	const void*, const FString& Title, const FString&, const FString&, const FString&, uint32, TArray<FString>& OutFilenames)
{
	FString Path;
	if (Answer(Title, Path))
	{
		OutFilenames.Add(Path);
	}
	return !Path.IsEmpty();
}

bool IDesktopPlatform::SaveFileDialog(const void* ParentWindow, const FString& Title, const FString& DefaultPath,
	const FString& DefaultFile, const FString& FileTypes, uint32 Flags, TArray<FString>& OutFilenames)
{
	return OpenFileDialog(ParentWindow, Title, DefaultPath, DefaultFile, FileTypes, Flags, OutFilenames);
}

const TSharedRef<FGlobalTabmanager>& FGlobalTabmanager::Get()
{
	static const TSharedRef<FGlobalTabmanager> Manager = MakeShared<FGlobalTabmanager>();
	return Manager;
}

FTabSpawnerEntry& FGlobalTabmanager::RegisterNomadTabSpawner(FName Id, const FOnSpawnTab& Spawn)
{
	if (StandInSpawners.Contains(Id))
	{
		Complain(TEXT("A tab spawner was registered twice: ") + Id.ToString());
	}
	return StandInSpawners.Add(Id, {Spawn, nullptr});
}

TSharedPtr<SDockTab> FGlobalTabmanager::TryInvokeTab(const FTabId& Id)
{
	RecordOnGameThread(TEXT("OpenTab"), Id.TabType.ToString());
	FTabSpawnerEntry* Entry = StandInSpawners.Find(Id.TabType);
	if (Entry && !Entry->StandInTab)
	{
		Entry->StandInTab = Entry->StandInSpawn.Execute({});
	}
	return Entry ? Entry->StandInTab : nullptr;
}

SWidget* FakeEngine::FindTab(FName Id) { return FGlobalTabmanager::Get()->StandInSpawners.FindRef(Id).StandInTab.Get(); }
void FakeEngine::CloseTab(FName Id) { FGlobalTabmanager::Get()->StandInSpawners[Id].StandInTab.Reset(); }

void FakeEngine::CloseTabs()
{
	for (const auto& Entry : FGlobalTabmanager::Get()->StandInSpawners)
	{
		CloseTab(Entry.Key);
	}
}

void FakeEngine::TickTabs()
{
	for (const auto& Entry : FGlobalTabmanager::Get()->StandInSpawners)
	{
		if (SWidget* Tab = FindTab(Entry.Key))
		{
			Shown(*Tab);
		}
	}
}

void FakeEngine::OnModalWindow(TFunction<void(SWidget&)> User) { ModalUser = MoveTemp(User); }
void FakeEngine::AnswerFileDialogs(const FString& Path) { FileAnswer = Path; }

void FakeEngine::ResetUi()
{
	ModalUser.Reset();
	FileAnswer.Reset();
	Editor.PlayWorld = nullptr;
}

TArray<FString> FakeEngine::Texts(SWidget& Root)
{
	TArray<FString> All;
	for (const TSharedRef<SWidget>& Widget : Shown(Root))
	{
		All.Add(Widget->StandInText.Get().ToString());
	}
	All.Remove(FString());
	return All;
}

bool FakeEngine::Press(SWidget& Root, const FString& Text)
{
	TArray<TSharedRef<SWidget>> Widgets = Shown(Root, true);
	for (const TSharedRef<SWidget>& List : OfKind(Root, TEXT("List")))
	{
		if (const TSharedPtr<SHeaderRow> Header = StaticCastSharedRef<STableViewBase>(List)->GetHeaderRow())
		{
			Widgets.Append(Shown(*Header));
		}
	}
	return PressFirst(Widgets, &Text);
}

TArray<TArray<FString>> FakeEngine::Rows(SWidget& Root, int32 List)
{
	TArray<TArray<FString>> All;
	for (const TSharedRef<SWidget>& Row : ListOf(Root, List)->StandInChildren)
	{
		All.Add(Texts(*Row));
	}
	return All;
}

bool FakeEngine::PressInRow(SWidget& Root, int32 Row, int32 List)
{
	return PressFirst(Shown(*ListOf(Root, List)->StandInChildren[Row], true), nullptr);
}
void FakeEngine::ClickRow(SWidget& Root, int32 Row, int32 List, bool bTwice) { ListOf(Root, List)->StandInClickRow(Row, bTwice); }

UObject* FakeEngine::DetailsObject(SWidget& Root)
{
	const TArray<TSharedRef<SWidget>> Views = OfKind(Root, TEXT("Details"));
	return Views.IsEmpty() ? nullptr : StaticCastSharedRef<IDetailsView>(Views[0])->StandInObject.Get();
}
