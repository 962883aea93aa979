#pragma once

#include "AssetRegistry/AssetData.h"
#include "Widgets/SWidget.h"

/** Works the fake's menus and widgets as a user would. Each call ticks the widgets first. */
namespace FakeEngine
{
/** The labels that a menu shows for this selection in the Content Browser. */
TArray<FString> MenuLabels(FName Menu, const TArray<FString>& Folders = {}, const TArray<FString>& Packages = {});
/** Chooses an entry by its name or label. False if it is not there or is disabled. */
bool RunMenuEntry(FName Menu, const FString& Entry, const TArray<FString>& Folders = {}, const TArray<FString>& Packages = {});
/** Stands for the user while a modal window is open. Returning without closing it is the close box. */
void OnModalWindow(TFunction<void(SWidget& Window)> User);
/** What file dialogs return. Empty is Cancel. */
void AnswerFileDialogs(const FString& Path);
/** Null unless the tab is open. */
SWidget* FindTab(FName Id);
void CloseTab(FName Id);

/** Every visible text, in order. A window's title comes first, and a check box reads "[x]" or "[ ]". */
TArray<FString> Texts(SWidget& Root);
/** Clicks the enabled button, check box or sortable column that shows this text. */
bool Press(SWidget& Root, const FString& Text);
/** The texts of each row of the Nth list. */
TArray<TArray<FString>> Rows(SWidget& Root, int32 List = 0);
/** Clicks the first check box or button in a row. */
bool PressInRow(SWidget& Root, int32 Row, int32 List = 0);
void ClickRow(SWidget& Root, int32 Row, int32 List = 0, bool bTwice = false);
/** The object in the first details view, or null. */
UObject* DetailsObject(SWidget& Root);
}
