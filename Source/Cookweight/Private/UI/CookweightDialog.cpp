// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/CookweightDialog.h"

#include "Editor.h"
#include "Widgets/DeclarativeSyntaxSupport.h"
#include "Widgets/Input/SButton.h"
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
	const auto Click = [OnClicked]()
	{
		OnClicked();
		return FReply::Handled();
	};
	Buttons->AddSlot().AutoWidth().Padding(FMargin(4.0f, 0.0f))[SNew(SButton).Text(Label).OnClicked_Lambda(Click)];
}

bool FCookweightDialog::Ask(const TSharedRef<SWidget>& Content, const FText& AcceptLabel)
{
	AddButton(AcceptLabel, [this]() { Close(true); });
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
