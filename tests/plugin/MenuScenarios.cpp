#include "CookweightBudgetSettings.h"
#include "CookweightSettings.h"
#include "CookweightTextureSettings.h"
#include "Engine/Texture2D.h"
#include "User.h"

using namespace Scenario;

static FString ListEntries(const TCHAR* Menu, const TArray<FString>& Folders = {}, const TArray<FString>& Packages = {})
{
	TArray<FString> Labels;
	for (const FakeEngine::FShownEntry& Entry : FakeEngine::SubMenuEntries(Menu, TEXT("Cookweight"), Folders, Packages))
	{
		EXPECT(!Entry.Icon.IsEmpty() && !Entry.ToolTip.IsEmpty());
		Labels.Add(Entry.Label);
	}
	return FString::Join(Labels, TEXT("|"));
}

static UCookweightTextureSettings& ShownOptions(SWidget& Window)
{
	return *Cast<UCookweightTextureSettings>(FakeEngine::DetailsObject(Window));
}

/** Opens the options of Reduce Textures for the brick, and requires that they were shown. */
static void WithOptions(const TFunction<void(SWidget&)>& User)
{
	int32 Windows = 0;
	FakeEngine::OnModalWindow(
		[&Windows, &User](SWidget& Window)
		{
			++Windows;
			User(Window);
		});
	EXPECT(FakeEngine::RunMenuEntry(AssetMenu, TEXT("Reduce Textures..."), {}, {Brick}) && Windows == 1);
	FakeEngine::OnModalWindow({});
}

SCENARIO(TheSubmenuOffersWhatFitsTheSelection, Editor)
{
	AddFlatTexture(Brick);
	AddGround(TEXT("/Game/SM_Ground"));
	FakeEngine::AddMaterial(TEXT("/Game/M_Brick"), {});
	FakeEngine::AddMap(TEXT("/Game/Yard"), {});
	const FString ForMeshes = TEXT("Reduce Textures Used by Meshes...|Generate LODs...");
	const FString ForBoth = FString(TEXT("Reduce Textures...|")) + ForMeshes;

	EXPECT(FakeEngine::MenuLabels(ToolsMenu) == TArray<FString>{TEXT("Cookweight")});
	EXPECT(
		ListEntries(ToolsMenu) == ForBoth + TEXT("|Show Map Cost|Audit|Check Budgets|Apply Plan...|Resume Last Run...|Revert Last Run..."));
	EXPECT(ListEntries(FolderMenu, {TEXT("/Game/Art")}) == ForBoth);
	EXPECT(ListEntries(AssetMenu, {}, {Brick}) == TEXT("Reduce Textures..."));
	EXPECT(ListEntries(AssetMenu, {}, {TEXT("/Game/SM_Ground")}) == ForMeshes);
	EXPECT(ListEntries(AssetMenu, {}, {Brick, TEXT("/Game/SM_Ground"), TEXT("/Game/M_Brick")}) == ForBoth);
	EXPECT(ListEntries(AssetMenu, {}, {TEXT("/Game/Yard")}) == ForBoth + TEXT("|Show Map Cost"));
	EXPECT(FakeEngine::MenuLabels(AssetMenu, {}, {TEXT("/Game/M_Brick")}).IsEmpty() && FakeEngine::LoadedPackages() == 0);
}

SCENARIO(AVirtualFolderPathIsAccepted, Editor)
{
	AddFlatTexture(Brick);
	AddFlatTexture(TEXT("/Game/Artful/T_Outside_D"));
	FakeEngine::OnModalWindow([](SWidget& Window) { EXPECT(FakeEngine::Press(Window, TEXT("Preview"))); });
	EXPECT(FakeEngine::RunMenuEntry(FolderMenu, TEXT("Reduce Textures..."), {TEXT("/All/Game/Art")}));
	EXPECT(Column(Tab(ReviewId), TEXT("Asset")) == TArray<FString>{Brick});
}

SCENARIO(ASelectedMapStandsForWhatItReaches, Editor)
{
	AddRealMaps();
	MakeTooNew("Menu.umap");
	FakeEngine::AddMap(TEXT("/Game/Menu"), {TEXT("/Game/Shared")});
	MakeTooNew("Shared.uasset");
	MakeTooNew("Deep.uasset");
	AddFlatTexture(TEXT("/Game/Shared"));
	AddFlatTexture(TEXT("/Game/Deep"));
	EXPECT(FakeEngine::Press(Preview(TEXT("Reduce Textures..."), {TEXT("/Game/Menu")}), TEXT("Apply")));
	EXPECT(Texture(TEXT("/Game/Shared")).MaxTextureSize > 0 && Texture(TEXT("/Game/Deep")).MaxTextureSize == 0);
}

SCENARIO(TheLibraryIsFoundAmongSyncedBinaries, Editor)
{
	UsePlugin("Synced");
	AddFlatTexture(Brick);
	EXPECT(FakeEngine::Rows(Preview(TEXT("Reduce Textures..."))).Num() == 1);
}

SCENARIO(OptionsStartFromWhatTheLibraryWillUse, Editor)
{
	AddFlatTexture(Brick);
	EXPECT(GetDefault<UCookweightTextureSettings>()->Quality == ECookweightQuality::Safe);
	SyncSettings(
		"Texture", "Quality=Aggressive\n[/Script/Cookweight.CookweightSettings]\n+Rules=(Include=\"/Game/Art\",Set=\"FloorSize=64\")");
	WithOptions(
		[](SWidget& Window)
		{
			EXPECT(ShownOptions(Window).Quality == ECookweightQuality::Aggressive && ShownOptions(Window).FloorSize == 64);
			// The project-wide value, which must now be passed on to beat the folder's rule.
			EXPECT(FakeEngine::EditDetails(Window, TEXT("FloorSize"), TEXT("4")) && FakeEngine::Press(Window, TEXT("Preview")));
		});
	EXPECT(Column(Tab(ReviewId), TEXT("After")) == TArray<FString>{TEXT("128x128 capped at 4")});
}

SCENARIO(OptionsAreRememberedUntilTheProjectsAreChosen, Editor)
{
	AddFlatTexture(Brick);
	WithOptions([](SWidget& Window)
		{ EXPECT(FakeEngine::EditDetails(Window, TEXT("FloorSize"), TEXT("64")) && FakeEngine::Press(Window, TEXT("Preview"))); });
	FakeEngine::Restart();
	WithOptions(
		[](SWidget& Window)
		{
			EXPECT(ShownOptions(Window).FloorSize == 64 && FakeEngine::Press(Window, TEXT("Use Project Settings")));
			EXPECT(ShownOptions(Window).FloorSize == 4 && FakeEngine::Press(Window, TEXT("Preview")));
		});
	WithOptions([](SWidget& Window) { EXPECT(ShownOptions(Window).FloorSize == 4); });
}

SCENARIO(OptionsHideWhatDoesNotApplyAndQuestionSizes, Editor)
{
	AddFlatTexture(Brick);
	WithOptions(
		[](SWidget& Window)
		{
			const auto Offers = [&Window](const TCHAR* Name) { return FakeEngine::DetailsProperties(Window).Contains(FString(Name)); };
			EXPECT(Offers(TEXT("Quality")) && !Offers(TEXT("ReducePercent")) && !Offers(TEXT("SharpnessTarget")));
			EXPECT(FakeEngine::EditDetails(Window, TEXT("Method"), TEXT("Percent")));
			EXPECT(!Offers(TEXT("Quality")) && Offers(TEXT("ReducePercent")) && !Offers(TEXT("SharpnessTarget")));

			EXPECT(!Shows(Window, TEXT("unit")) && FakeEngine::EditDetails(Window, TEXT("SavingTarget"), TEXT("500")));
			EXPECT(Shows(Window, TEXT("unit")) && !Offers(TEXT("Method")));
			EXPECT(FakeEngine::EditDetails(Window, TEXT("SavingTarget"), TEXT("plenty")));
			EXPECT(Shows(Window, TEXT("plenty")) && !FakeEngine::Press(Window, TEXT("Preview")));
		});
	EXPECT(FakeEngine::FindTab(ReviewId) == nullptr && FakeEngine::PeakLoadedPackages() == 0);
}

SCENARIO(ProjectSettingsFollowASync, Editor)
{
	EXPECT(GetDefault<UCookweightTextureSettings>()->Quality == ECookweightQuality::Safe);
	const UCookweightBudgetSettings& Budgets = *GetDefault<UCookweightBudgetSettings>();
	EXPECT(GetDefault<UCookweightSettings>()->Exclude.IsEmpty() && Budgets.MapBudgets.IsEmpty());
	SyncSettings("Texture", "Quality=Aggressive\n[/Script/Cookweight.CookweightSettings]\n+Exclude=/Game/Hero\n+Exclude=/Game/Ui");
	FakeEngine::Advance(2.0);
	EXPECT(GetDefault<UCookweightTextureSettings>()->Quality == ECookweightQuality::Aggressive);
	EXPECT((GetDefault<UCookweightSettings>()->Exclude == TArray<FString>{TEXT("/Game/Hero"), TEXT("/Game/Ui")}));

	FakeEngine::EditProjectSetting(UCookweightTextureSettings::StaticClass(), TEXT("FloorSize"), TEXT("16"));
	FakeEngine::Advance(2.0);
	EXPECT(ReadSettings().find("Quality=Aggressive") != std::string::npos && FakeEngine::ShownNotifications().IsEmpty());

	SyncSettings("Budget", "GameBudget=40GB\n+MapBudgets=(Maps=\"/Game/Maps/*\",Total=\"3GB\")");
	FakeEngine::Advance(2.0);
	EXPECT(Budgets.GameBudget == TEXT("40.0GB") && Budgets.MapBudgets.Num() == 1 && Budgets.MapBudgets[0].Maps == TEXT("/Game/Maps/*"));
	EXPECT(Budgets.MapBudgets[0].Total == TEXT("3.00GB") && Budgets.MapBudgets[0].Own.IsEmpty());
	EXPECT(GetDefault<UCookweightTextureSettings>()->FloorSize == 4 && GetDefault<UCookweightSettings>()->Exclude.IsEmpty());
}

SCENARIO(AnEmptyNewRowLoadsAndABareSizeIsQuestioned, Editor)
{
	AddFlatTexture(Brick);
	UClass* Budgets = UCookweightBudgetSettings::StaticClass();
	FakeEngine::EditProjectSetting(Budgets, TEXT("MapBudgets"), TEXT("((Maps=\"\",Own=\"\",Total=\"\"))"));
	FakeEngine::EditProjectSetting(UCookweightSettings::StaticClass(), TEXT("Exclude"), TEXT("(\"\")"));
	FakeEngine::Advance(2.0);
	EXPECT(GetDefault<UCookweightBudgetSettings>()->MapBudgets.Num() == 1 && FakeEngine::ShownNotifications().IsEmpty());
	EXPECT(FakeEngine::Rows(Preview(TEXT("Reduce Textures..."))).Num() == 1);

	FakeEngine::EditProjectSetting(Budgets, TEXT("GameBudget"), TEXT("40"));
	FakeEngine::Advance(2.0);
	EXPECT(FakeEngine::ShownNotifications().Num() == 1);
	SWidget& Notification = *FakeEngine::ShownNotifications()[0];
	EXPECT(Shows(Notification, TEXT("GameBudget")) && Shows(Notification, TEXT("unit")));
}
