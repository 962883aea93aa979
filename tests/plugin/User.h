#pragma once

#include "Scenario.h"

/** What the scenarios of the editor's menus and tabs share. */
namespace Scenario
{
inline const TCHAR* const ToolsMenu = TEXT("LevelEditor.MainMenu.Tools");
inline const TCHAR* const FolderMenu = TEXT("ContentBrowser.FolderContextMenu");
inline const TCHAR* const AssetMenu = TEXT("ContentBrowser.AssetContextMenu");
inline const TCHAR* const ReviewId = TEXT("CookweightReview");
inline const TCHAR* const MapCostId = TEXT("CookweightMapCost");

inline const TCHAR* const Brick = TEXT("/Game/Art/T_Brick_D");
inline const TCHAR* const Tile = TEXT("/Game/Art/T_Tile_D");

/** It must be open. */
SWidget& Tab(const TCHAR* Id);

/** Runs the editor's frames until the condition holds, and gives up after a while. */
bool Eventually(const TFunction<bool()>& Condition, int32 MostFrames = 5000);

/** Chooses a menu entry, accepts any options as they are, and gives the Review tab. */
SWidget& Preview(const TCHAR* Entry, const TArray<FString>& Packages = {});

bool Shows(SWidget& Root, const FString& Part);

/** The texts under a heading, from top to bottom. It is for tables with no empty cell to the left of that heading. */
TArray<FString> Column(SWidget& Root, const FString& Heading, int32 List = 0);

/** Replaces the settings file, as a sync does. The section is that of Cookweight<Page>Settings. */
void SyncSettings(const char* Page, const char* Lines);
std::string ReadSettings();

/** Then the library asks the Asset Registry, and does not mind the bytes that the fake adds to the file. */
void MakeTooNew(const char* Name);

/** Lets the fake load one of the fixtures' packages, and leaves its file as the library can read it. */
void LoadRealMap(const FString& Package);
void LoadRealAsset(const FString& Package);
}
