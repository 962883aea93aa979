#include "DesktopPlatformModule.h"
#include "Editor.h"
#include "FakeUi.h"
#include "Framework/Application/SlateApplication.h"
#include "Framework/MultiBox/MultiBoxBuilder.h"
#include "Misc/Paths.h"
#include "State.h"
#include "Widgets/Docking/SDockTab.h"
#include "Widgets/Input/SButton.h"
#include "Widgets/Input/SCheckBox.h"
#include "Widgets/Input/SSearchBox.h"
#include "Widgets/Layout/SBorder.h"
#include "Widgets/Views/STableRow.h"
#include "WorkspaceMenuStructure.h"
#include "WorkspaceMenuStructureModule.h"

using namespace FakeEngine;

namespace
{
TFunction<void(SWidget&)> ModalUser;
FString FileAnswer;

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
const EVisibility EVisibility::HitTestInvisible{3};
const EVisibility EVisibility::SelfHitTestInvisible{4};
TSharedRef<SWidget> SNullWidget::NullWidget = MakeShared<SWidget>();

FSlateApplication& FSlateApplication::Get()
{
	check(IsInitialized());
	static FSlateApplication Application;
	return Application;
}

void SButton::Construct(const FArguments& Arguments)
{
	StandInText = Arguments._Text;
	StandInColor = Arguments._ButtonColorAndOpacity;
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

void SBorder::Construct(const FArguments& Arguments)
{
	StandInKind = TEXT("Border");
	StandInBrush = Arguments._BorderImage;
	StandInColor = Arguments._BorderBackgroundColor;
	SetContent(Arguments._Content.Widget);
}

void SSearchBox::SetText(const TAttribute<FText>& Text)
{
	if (!Typed.EqualTo(Text.Get()))
	{
		Typed = Text.Get();
		StandInSetup._OnTextChanged.ExecuteIfBound(GetText());
	}
}

void FMenuBuilder::AddMenuEntry(
	const TAttribute<FText>& Label, const TAttribute<FText>& ToolTip, const FSlateIcon& Icon, const FUIAction& Action)
{
	SWidget& Entry = *Menu->StandInChildren.Add_GetRef(MakeShared<SWidget>());
	Entry.StandInKind = TEXT("MenuEntry");
	Entry.StandInText = Label;
	Entry.StandInToolTip = ToolTip;
	Entry.StandInBrush = BrushOf(Icon);
	Entry.StandInClick = [Action] { Action.ExecuteAction.ExecuteIfBound(); };
	if (Action.CanExecuteAction.IsBound())
	{
		Entry.SetEnabled(TAttribute<bool>::Create(Action.CanExecuteAction));
	}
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
	Heading.StandInToolTip = Added._DefaultTooltip;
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

// NOLINTNEXTLINE(performance-unnecessary-value-param): the engine's signature
void UEditorEngine::EditorAddModalWindow(TSharedRef<SWindow> Window) const
{
	FSlateApplication::Get();
	RecordOnGameThread(TEXT("Window"), Window->StandInText.Get().ToString());
	ShownWidgets(*Window);
	if (const TFunction<void(SWidget&)> User = ModalUser)
	{
		User(*Window);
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

bool SDockTab::RequestCloseTab()
{
	const TSharedRef<SWidget> Alive = AsShared();
	for (const auto& Entry : FGlobalTabmanager::Get()->StandInSpawners)
	{
		if (Entry.Value.StandInTab.Get() == this)
		{
			RecordOnGameThread(TEXT("CloseTab"), Entry.Key.ToString());
			CloseTab(Entry.Key);
		}
	}
	return true;
}

const IWorkspaceMenuStructure& WorkspaceMenu::GetMenuStructure()
{
	static IWorkspaceMenuStructure Structure;
	return Structure;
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

void FakeEngine::OnModalWindow(TFunction<void(SWidget&)> User) { ModalUser = MoveTemp(User); }
void FakeEngine::AnswerFileDialogs(const FString& Path) { FileAnswer = Path; }

void FakeEngine::ResetUi()
{
	ModalUser.Reset();
	FileAnswer.Reset();
	GEditor->PlayWorld = nullptr;
}
