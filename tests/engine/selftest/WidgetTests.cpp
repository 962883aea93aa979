#include "Sample.h"
#include "SelfTest.h"

#include "Brushes/SlateDynamicImageBrush.h"
#include "Brushes/SlateImageBrush.h"
#include "Containers/Ticker.h"
#include "ContentBrowserMenuContexts.h"
#include "Engine/Texture2D.h"
#include "FakeUi.h"
#include "Framework/MultiBox/MultiBoxBuilder.h"
#include "Framework/Notifications/NotificationManager.h"
#include "HAL/PlatformTime.h"
#include "IDetailsView.h"
#include "Logging/MessageLog.h"
#include "Modules/ModuleManager.h"
#include "PropertyEditorModule.h"
#include "Styling/AppStyle.h"
#include "Styling/SlateStyle.h"
#include "Styling/SlateStyleRegistry.h"
#include "Styling/StyleColors.h"
#include "ToolMenus.h"
#include "Widgets/Images/SImage.h"
#include "Widgets/Input/SButton.h"
#include "Widgets/Input/SSearchBox.h"
#include "Widgets/Layout/SBorder.h"
#include "Widgets/Layout/SConstraintCanvas.h"
#include "Widgets/Notifications/SNotificationList.h"
#include "Widgets/SBoxPanel.h"
#include "Widgets/Text/STextBlock.h"
#include "Widgets/Views/SListView.h"

using namespace FakeEngine;

void TestPictures()
{
	const TArray<uint8> Pixels = {1, 2, 3, 255, 4, 5, 6, 255};
	const TSharedPtr<FSlateDynamicImageBrush> Brush = FSlateDynamicImageBrush::CreateWithImageData("Before", FVector2D(2, 1), Pixels);
	const TSharedRef<SImage> Image = SNew(SImage).Image(Brush.Get());
	const TArray<FShownPicture> Pictures = ShownPictures(*Image);
	check(Pictures.Num() == 1 && Pictures[0].Width == 2 && Pictures[0].Height == 1 && Pictures[0].Bgra == Pixels);
	Image->SetVisibility(EVisibility::Collapsed);
	check(ShownPictures(*Image).IsEmpty());

	FSlateDynamicImageBrush::CreateWithImageData("Before", FVector2D(2, 1), Pixels);
	check(TakeComplaint(TEXT("Two pictures")));
	FSlateDynamicImageBrush::CreateWithImageData("After", FVector2D(2, 2), Pixels);
	check(TakeComplaint(TEXT("four bytes")));
}

void TestCanvas()
{
	int32 Clicks = 0;
	const auto Click = [&Clicks]
	{
		++Clicks;
		return FReply::Handled();
	};
	const TSharedRef<SWidget> Label = SNew(STextBlock).Text(INVTEXT("Over")).ColorAndOpacity(FStyleColors::Error);
	const TSharedRef<SWidget> Border = SNew(SBorder).BorderBackgroundColor(FLinearColor(FColor(255, 128, 3)))[Label];
	const TSharedRef<SConstraintCanvas> Canvas = SNew(SConstraintCanvas);
	Canvas->AddSlot()
		.Anchors(FAnchors(0.5f, 0, 1, 0.25f))
		.Offset(FMargin(1))[SNew(SButton).ToolTipText(INVTEXT("3 MB")).OnClicked_Lambda(Click)[Border]];
	ResizeWidgets(200, 400);

	const FShownBox Box = CanvasBoxes(*Canvas)[0];
	check(Box.Minimum == FVector2D(0.5, 0) && Box.Pixels == FVector2D(98, 98) && Box.Color == TEXT("#FF8003"));
	check(Box.Texts == FLines({"Over"}) && Box.ToolTips == FLines({"3 MB"}) && ColorOfText(*Canvas, TEXT("Over")) == TEXT("Error"));
	check(PressBox(*Canvas, 0) && Clicks == 1);
	Canvas->SetVisibility(EVisibility::HitTestInvisible);
	check(!Press(*Canvas, TEXT("Over")) && Texts(*Canvas) == FLines({"Over"}));
}

void TestLists()
{
	using FItem = TSharedPtr<FString>;
	const TArray<FItem> All = {MakeShared<FString>("Oak"), MakeShared<FString>("Elm"), MakeShared<FString>("Old oak")};
	TArray<FItem> Items = All;
	TSharedPtr<SListView<FItem>> List;
	int32 Opened = 0;
	const auto Search = [&](const FText& Text)
	{
		Items = All.FilterByPredicate([&Text](const FItem& Item) { return Item->Contains(Text.ToString()); });
		List->RequestListRefresh();
	};
	const auto MakeRow = [](const FItem& Item, const TSharedRef<STableViewBase>& Table)
	{ return SNew(STableRow<FItem>, Table)[SNew(STextBlock).Text(FText::FromString(*Item))]; };
	const auto MakeMenu = [&]
	{
		FMenuBuilder Menu(true, nullptr);
		Menu.AddMenuEntry(INVTEXT("Open"), FText(), FSlateIcon(FAppStyle::GetAppStyleSetName(), "Icons.Edit"),
			FUIAction(FExecuteAction::CreateLambda([&] { ++Opened; }),
				FCanExecuteAction::CreateLambda([&] { return List->GetNumItemsSelected() == 1; })));
		return Menu.MakeWidget();
	};
	const TSharedRef<SVerticalBox> Panel = SNew(SVerticalBox);
	Panel->AddSlot()[SNew(SSearchBox).OnTextChanged_Lambda(Search)];
	Panel->AddSlot()
		[SAssignNew(List, SListView<FItem>).ListItemsSource(&Items).OnGenerateRow_Lambda(MakeRow).OnContextMenuOpening_Lambda(MakeMenu)];

	SelectRows(*Panel, {1, 2});
	const FShownEntry Entry = MenuEntries(*OpenRowMenu(*Panel))[0];
	check(Entry.Icon == TEXT("Icons.Edit") && !Entry.bEnabled && !Press(*OpenRowMenu(*Panel), TEXT("Open")));
	TypeInSearch(*Panel, TEXT("oak"));
	check(Rows(*Panel).Num() == 2 && SelectedRows(*Panel) == TArray<int32>({1}));
	check(Press(*OpenRowMenu(*Panel), TEXT("Open")) && Opened == 1);
}

void TestSubMenus()
{
	FSlateStyleSet Style("Sample");
	Style.Set("Icon", new FSlateImageBrush(TEXT("Icon.png"), FVector2D(16, 16)));
	FSlateStyleRegistry::RegisterSlateStyle(Style);
	FLines Chosen;
	const auto Fill = [&Chosen](UToolMenu* Menu)
	{
		const FLines Folders = Menu->FindContext<UContentBrowserFolderContext>()->GetSelectedPackagePaths();
		const FUIAction Action(FExecuteAction::CreateLambda([&Chosen, Folders] { Chosen = Folders; }));
		Menu->AddSection("Inner").AddMenuEntry("Audit", INVTEXT("Audit"), FText(), FSlateIcon("Sample", "Icon"), Action);
	};
	{
		const FToolMenuOwnerScoped Owner(&Style);
		UToolMenus::Get()->ExtendMenu("Folder")->FindOrAddSection("Outer").AddSubMenu(
			"Sub", INVTEXT("Sample"), FText(), FNewToolMenuDelegate::CreateLambda(Fill));
		UToolMenus::Get()->ExtendMenu("Bar")->FindOrAddSection("Outer").AddEntry(
			FToolMenuEntry::InitWidget("State", SNew(STextBlock).Text(INVTEXT("Fine")), FText()));
	}
	check(MenuLabels("Folder") == FLines({"Sample"}) && SubMenuEntries("Folder", TEXT("Sub"), {"/Game/A"})[0].Icon == TEXT("Icon.png"));
	check(RunMenuEntry("Folder", TEXT("Audit"), {"/Game/A"}) && Chosen == FLines({"/Game/A"}));
	check(Texts(*WidgetInMenu("Bar")) == FLines({"Fine"}));

	UContentBrowserFolderContext* Selection = NewObject<UContentBrowserFolderContext>();
	FToolMenuContext Context;
	Context.AddObject(Selection);
	UToolMenu* Generated = UToolMenus::Get()->GenerateMenu("Folder", Context);
	check(Generated->FindSection("Outer")->FindEntry("Sub") && !UToolMenus::Get()->GenerateSubMenu(Generated, "Other"));
	UToolMenu* Inner = UToolMenus::Get()->GenerateSubMenu(Generated, "Sub");
	check(Inner->ContainsEntry("Audit") && Texts(*UToolMenus::Get()->GenerateWidget(Inner)) == FLines({"Audit"}));

	FSlateStyleRegistry::UnRegisterSlateStyle(Style);
	SubMenuEntries("Folder", TEXT("Sub"), {"/Game/A"});
	check(TakeComplaint(TEXT("not registered")));
	UToolMenus::UnregisterOwner(&Style);
	check(!WidgetInMenu("Bar") && MenuLabels("Folder").IsEmpty());
}

void TestNotices()
{
	int32 Clicks = 0;
	FNotificationInfo Info(INVTEXT("Stale"));
	Info.Hyperlink = FSimpleDelegate::CreateLambda([&Clicks] { ++Clicks; });
	Info.HyperlinkText = INVTEXT("Review");
	Info.ButtonDetails.Emplace(INVTEXT("Later"), FText(), Info.Hyperlink);
	const TSharedPtr<SNotificationItem> Item = FSlateNotificationManager::Get().AddNotification(Info);
	check(Texts(*ShownNotifications()[0]) == FLines({"Stale", "Review"}) && Press(*Item, TEXT("Review")));
	Item->SetCompletionState(SNotificationItem::CS_Pending);
	check(Press(*Item, TEXT("Later")) && Clicks == 2);
	Item->ExpireAndFadeout();
	check(ShownNotifications().IsEmpty());

	AddTexture(TEXT("/Game/T_Link"), FImage(1, 1, ERawImageFormat::G8, EGammaSpace::Linear));
	FMessageLog("Sample")
		.Info()
		->AddToken(FAssetNameToken::Create(TEXT("/Game/T_Link")))
		->AddToken(FAssetNameToken::Create(TEXT("/Game/T_Link.T_Link")));
	check(!ClickLogLink(0) && ClickLogLink(1) && Calls().Last() == TEXT("Browse /Game/T_Link"));
}

void TestDetails()
{
	USampleSettings* Settings = NewObject<USampleSettings>();
	Settings->Mode = ESampleMode::Fast;
	const TSharedRef<IDetailsView> View = FModuleManager::LoadModuleChecked<FPropertyEditorModule>("PropertyEditor").CreateDetailView({});
	View->SetIsPropertyVisibleDelegate(FIsPropertyVisible::CreateLambda([Settings](const FPropertyAndParent& Row)
		{ return Row.Property.GetFName() != GET_MEMBER_NAME_CHECKED(USampleSettings, Rules) || Settings->Mode == ESampleMode::Careful; }));
	FName Edited;
	View->OnFinishedChangingProperties().AddLambda([&Edited](const FPropertyChangedEvent& Event) { Edited = Event.GetPropertyName(); });
	View->SetObject(Settings);
	check(!EditDetails(*View, "Rules", TEXT("")) && EditDetails(*View, "Mode", TEXT("Careful")) && Edited == FName("Mode"));
	check(DetailsProperties(*View) == FLines({"Mode"}));
	View->ForceRefresh();
	check(DetailsProperties(*View) == FLines({"Mode", "Rules"}));

	const UObject* Changed = nullptr;
	FCoreUObjectDelegates::OnObjectPropertyChanged.AddLambda([&Changed](UObject* Object, FPropertyChangedEvent&) { Changed = Object; });
	EditProjectSetting(USampleSettings::StaticClass(), "Mode", TEXT("Fast"));
	FCoreUObjectDelegates::OnObjectPropertyChanged.Clear();
	check(Changed == GetDefault<USampleSettings>());
	Restart();
	check(GetDefault<USampleSettings>()->Mode == ESampleMode::Fast);
}

void TestTime()
{
	int32 Runs = 0;
	const double Began = FPlatformTime::Seconds();
	const FTSTicker::FDelegateHandle Handle =
		FTSTicker::GetCoreTicker().AddTicker(FTickerDelegate::CreateLambda([&Runs](float) { return ++Runs > 0; }), 40);
	Advance(100);
	check(Runs == 2 && FPlatformTime::Seconds() >= Began + 100);
	Tick();
	FTSTicker::RemoveTicker(Handle);
	Tick();
	check(Runs == 3);
}
