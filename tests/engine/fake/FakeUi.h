#pragma once

#include "AssetRegistry/AssetData.h"
#include "Widgets/SWidget.h"

/** Works the fake's menus and widgets as a user would. Each call ticks the widgets first. */
namespace FakeEngine
{
struct FShownEntry
{
	FString Label;
	FString ToolTip;
	/** The brush's name in the editor's style, or its file. Empty for none. */
	FString Icon;
	bool bEnabled = true;
};

struct FShownPicture
{
	int32 Width = 0;
	int32 Height = 0;
	TArray<uint8> Bgra;
};

struct FShownBox
{
	/** The anchors, from 0 to 1. */
	FVector2D Minimum{0, 0};
	FVector2D Maximum{0, 0};
	FVector2D Pixels{0, 0};
	/** Of its first border, spelled as by ColorOfText. */
	FString Color;
	TArray<FString> Texts;
	TArray<FString> ToolTips;
};

/** The labels that a menu shows for this selection in the Content Browser. */
TArray<FString> MenuLabels(FName Menu, const TArray<FString>& Folders = {}, const TArray<FString>& Packages = {});
/** The entries of the submenu with this name or label. Empty if it is not there. */
TArray<FShownEntry> SubMenuEntries(
	FName Menu, const FString& SubMenu, const TArray<FString>& Folders = {}, const TArray<FString>& Packages = {});
/** The first widget that was added to a menu, such as LevelEditor.StatusBar.ToolBar, or null. */
SWidget* WidgetInMenu(FName Menu);
/** Chooses an entry by its name or label, in the menu or a submenu. False if it is not there or is disabled. */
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
/** Selects these rows and no others, as with Ctrl held. */
void SelectRows(SWidget& Root, const TArray<int32>& Chosen, int32 List = 0);
TArray<int32> SelectedRows(SWidget& Root, int32 List = 0);
TArray<FString> ColumnLabels(SWidget& Root, int32 List = 0);
/** The list's context menu for its selection, or null. Choose from it with Press. */
TSharedPtr<SWidget> OpenRowMenu(SWidget& Root, int32 List = 0);
TArray<FShownEntry> MenuEntries(SWidget& Menu);
/** Replaces the text of the first search box. */
void TypeInSearch(SWidget& Root, const FString& Text, bool bEnter = false);

/** "Foreground", "Subdued", "Success", "Warning", "Error", or sRGB such as "#FF8000". Empty if the text is not shown. */
FString ColorOfText(SWidget& Root, const FString& Text);
/** Those of every visible widget and column, in order. */
TArray<FString> ToolTips(SWidget& Root);
/** The visible images that were made from pixels, in order. */
TArray<FShownPicture> ShownPictures(SWidget& Root);
/** The slots of the first canvas. */
TArray<FShownBox> CanvasBoxes(SWidget& Root);
/** Clicks the first button in one of them. */
bool PressBox(SWidget& Root, int32 Box);
/** The size that every widget is told it has. It starts as 800 by 600. */
void ResizeWidgets(float Width, float Height);
/** Oldest first. Read one with Texts and click its link with Press. They do not expire with time. */
TArray<TSharedRef<SWidget>> ShownNotifications();

/** The object in the first details view, or null. */
UObject* DetailsObject(SWidget& Root);
/** The names of the properties that it shows. */
TArray<FString> DetailsProperties(SWidget& Root);
/** Sets one from its text, as a user does. False if it is hidden. */
bool EditDetails(SWidget& Root, FName Property, const FString& Value);
}
