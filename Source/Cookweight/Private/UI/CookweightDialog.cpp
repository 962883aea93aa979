// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/CookweightDialog.h"

#include "DesktopPlatformModule.h"
#include "Editor.h"
#include "Framework/Application/SlateApplication.h"
#include "IDesktopPlatform.h"
#include "Misc/MessageDialog.h"
#include "Misc/Paths.h"
#include "UI/CookweightWidgets.h"
#include "Widgets/DeclarativeSyntaxSupport.h"
#include "Widgets/SBoxPanel.h"
#include "Widgets/SWindow.h"
#include "Widgets/Text/STextBlock.h"

FCookweightDialog::FCookweightDialog(const FText& InTitle, const FText& InHeading, const FVector2D& InSize)
	: Title(InTitle)
	, Heading(InHeading)
	, Size(InSize)
	, Buttons(SNew(SHorizontalBox))
{
}

void FCookweightDialog::AddButton(const FText& Label, const TFunction<void()>& OnClicked)
{
	CookweightWidgets::AddToBar(*Buttons, CookweightWidgets::MakeButton(Label, FText::GetEmpty(), OnClicked));
}

bool FCookweightDialog::Ask(const TSharedRef<SWidget>& Content, const FText& AcceptLabel, const TFunction<bool()>& CanAccept)
{
	const auto Accept = [this]() { Close(true); };
	CookweightWidgets::AddToBar(*Buttons, CookweightWidgets::MakeButton(AcceptLabel, FText::GetEmpty(), Accept, CanAccept));
	AddButton(NSLOCTEXT("Cookweight", "Cancel", "Cancel"), [this]() { Close(false); });

	const TSharedRef<SVerticalBox> Layout = SNew(SVerticalBox);
	Layout->AddSlot().AutoHeight().Padding(FMargin(8.0f))[SNew(STextBlock).Text(Heading).AutoWrapText(true)];
	Layout->AddSlot().FillHeight(1.0f).Padding(FMargin(8.0f, 0.0f))[Content];
	Layout->AddSlot().AutoHeight().HAlign(HAlign_Right).Padding(FMargin(4.0f, 8.0f))[Buttons];
	Window = SNew(SWindow).Title(Title).ClientSize(Size).SupportsMinimize(false)[Layout];
	GEditor->EditorAddModalWindow(Window.ToSharedRef());
	return bWasAccepted;
}

void FCookweightDialog::Close(bool bAccept)
{
	bWasAccepted = bAccept;
	Window->RequestDestroyWindow();
}

FString FCookweightDialog::AskForFolder(const FText& Prompt, const FString& Start)
{
	IDesktopPlatform* Desktop = FDesktopPlatformModule::Get();
	const void* Parent = FSlateApplication::Get().FindBestParentWindowHandleForDialogs(nullptr);
	FString Folder;
	const bool bWasChosen = Desktop != nullptr && Desktop->OpenDirectoryDialog(Parent, Prompt.ToString(), Start, Folder);
	return bWasChosen ? FPaths::ConvertRelativePathToFull(Folder) : FString();
}

FString FCookweightDialog::AskForFile(const FText& Prompt, const FString& Types)
{
	IDesktopPlatform* Desktop = FDesktopPlatformModule::Get();
	const void* Parent = FSlateApplication::Get().FindBestParentWindowHandleForDialogs(nullptr);
	const FString Start = FPaths::ConvertRelativePathToFull(FPaths::ProjectSavedDir());
	TArray<FString> Files;
	const bool bWasChosen =
		Desktop != nullptr && Desktop->OpenFileDialog(Parent, Prompt.ToString(), Start, FString(), Types, EFileDialogFlags::None, Files);
	return bWasChosen && Files.Num() > 0 ? FPaths::ConvertRelativePathToFull(Files[0]) : FString();
}

FString FCookweightDialog::AskWhereToSave(const FText& Prompt, const FString& FileName, const FString& Types)
{
	IDesktopPlatform* Desktop = FDesktopPlatformModule::Get();
	const void* Parent = FSlateApplication::Get().FindBestParentWindowHandleForDialogs(nullptr);
	const FString Start = FPaths::ConvertRelativePathToFull(FPaths::ProjectSavedDir());
	TArray<FString> Files;
	const bool bWasChosen =
		Desktop != nullptr && Desktop->SaveFileDialog(Parent, Prompt.ToString(), Start, FileName, Types, EFileDialogFlags::None, Files);
	return bWasChosen && Files.Num() > 0 ? FPaths::ConvertRelativePathToFull(Files[0]) : FString();
}

bool FCookweightDialog::RefuseWhilePlaying()
{
	const bool bIsPlaying = GEditor->PlayWorld != nullptr;
	if (bIsPlaying)
	{
		FMessageDialog::Open(EAppMsgType::Ok,
			NSLOCTEXT("Cookweight", "Playing", "Assets cannot be changed while the game is playing. Stop it, then try again."));
	}
	return bIsPlaying;
}
