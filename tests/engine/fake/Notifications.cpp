#include "FakeUi.h"
#include "Framework/Notifications/NotificationManager.h"
#include "State.h"
#include "Widgets/Input/SHyperlink.h"
#include "Widgets/Notifications/SNotificationList.h"
#include "Widgets/Text/STextBlock.h"

using namespace FakeEngine;

static TArray<TSharedRef<SNotificationItem>> OpenNotifications;

FSlateNotificationManager& FSlateNotificationManager::Get()
{
	static FSlateNotificationManager Manager;
	return Manager;
}

TSharedPtr<SNotificationItem> FSlateNotificationManager::AddNotification(const FNotificationInfo& Info)
{
	NeedGameThread(TEXT("AddNotification"));
	if (IsRunningCommandlet())
	{
		return nullptr;
	}
	Record(TEXT("Notification"), Info.StandInText.ToString());
	const TSharedRef<SNotificationItem> Item = MakeShared<SNotificationItem>();
	Item->StandInText = Info.StandInText;
	Item->StandInChildren.Add(SNew(STextBlock).Text(Info.SubText));
	if (Info.Hyperlink.IsBound())
	{
		Item->StandInChildren.Add(SNew(SHyperlink).Text(Info.HyperlinkText).OnNavigate(Info.Hyperlink));
	}
	for (const FNotificationButtonInfo& Button : Info.ButtonDetails)
	{
		const auto Visibility = [Owner = &*Item, Wanted = Button.StandInState]
		{ return Owner->StandInState == Wanted ? EVisibility::Visible : EVisibility::Collapsed; };
		Item->StandInChildren.Add(
			SNew(SHyperlink).Text(Button.StandInText).OnNavigate(Button.StandInCallback).Visibility_Lambda(Visibility));
	}
	return OpenNotifications.Add_GetRef(Item);
}

TArray<TSharedRef<SWidget>> FakeEngine::ShownNotifications()
{
	OpenNotifications.RemoveAll([](const TSharedRef<SNotificationItem>& Item) { return Item->bStandInGone; });
	return TArray<TSharedRef<SWidget>>(OpenNotifications);
}

void FakeEngine::CloseNotifications() { OpenNotifications.Empty(); }
