// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"

class SHorizontalBox;
class SWidget;
class SWindow;

/** A modal window: a line of text, some content, and a row of buttons that ends with going ahead and Cancel. */
class FCookweightDialog
{
public:
	FCookweightDialog(const FText& InTitle, const FText& InHeading, const FVector2D& InSize);

	void AddButton(const FText& Label, const TFunction<void()>& OnClicked);

	/** Blocks until the window closes, and gives whether the user went ahead. */
	bool Ask(const TSharedRef<SWidget>& Content, const FText& AcceptLabel, const TFunction<bool()>& CanAccept);

	/** The system's own dialogs. Each gives a full path, or nothing if the user cancels. */
	static FString AskForFolder(const FText& Prompt, const FString& Start);
	static FString AskForFile(const FText& Prompt, const FString& Types);
	static FString AskWhereToSave(const FText& Prompt, const FString& FileName, const FString& Types);

	/** Gives whether a game is playing in the editor, and if so tells the user to stop it. */
	static bool RefuseWhilePlaying();

private:
	void Close(bool bAccept);

	FText Title;
	FText Heading;
	FVector2D Size;
	TSharedPtr<SWindow> Window;
	TSharedRef<SHorizontalBox> Buttons;
	bool bWasAccepted = false;
};
