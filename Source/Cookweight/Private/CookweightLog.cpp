// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "CookweightLog.h"

#include "Framework/Notifications/NotificationManager.h"
#include "Library/CookweightResult.h"
#include "Library/CookweightText.h"
#include "Logging/MessageLog.h"
#include "Logging/TokenizedMessage.h"
#include "MessageLogInitializationOptions.h"
#include "MessageLogModule.h"
#include "Modules/ModuleManager.h"
#include "UI/CookweightBrowser.h"
#include "Widgets/Notifications/SNotificationList.h"

DEFINE_LOG_CATEGORY(LogCookweight);

namespace CookweightLog
{
static const TCHAR* const ListingName = TEXT("Cookweight");

static EMessageSeverity::Type ToSeverity(cw_severity Severity)
{
	switch (Severity)
	{
	case CW_SEVERITY_INFO:
		return EMessageSeverity::Info;
	case CW_SEVERITY_WARNING:
		return EMessageSeverity::Warning;
	default:
		return EMessageSeverity::Error;
	}
}

void RegisterListing()
{
	FMessageLogInitializationOptions Options;
	Options.bShowPages = true;
	FMessageLogModule& Module = FModuleManager::LoadModuleChecked<FMessageLogModule>(TEXT("MessageLog"));
	Module.RegisterLogListing(ListingName, NSLOCTEXT("Cookweight", "LogListing", "Cookweight"), Options);
}

void UnregisterListing()
{
	if (FMessageLogModule* Module = FModuleManager::GetModulePtr<FMessageLogModule>(TEXT("MessageLog")))
	{
		Module->UnregisterLogListing(ListingName);
	}
}

void ToMessageLog(const FText& Title, const FCookweightResult& Result)
{
	FMessageLog Listing(ListingName);
	Listing.NewPage(Title);
	for (const cw_message& Message : Result.GetMessages())
	{
		const TSharedRef<FTokenizedMessage> Line = Listing.Message(ToSeverity(Message.severity), FText::GetEmpty());
		const FString PackageName = CookweightText::ToString(Message.package);
		if (!PackageName.IsEmpty())
		{
			// The link is our own, so that it goes through the registry and needs no loaded asset.
			const auto Browse = [PackageName]() { CookweightBrowser::Browse({PackageName}); };
			const FText Tip = NSLOCTEXT("Cookweight", "BrowseTip", "Show it in the Content Browser.");
			Line->AddToken(FActionToken::Create(FText::FromString(PackageName), Tip, FOnActionTokenExecuted::CreateLambda(Browse)));
		}
		Line->AddToken(FTextToken::Create(CookweightText::ToText(Message.text)));
	}
	Listing.Message(Result.HasFailed() ? EMessageSeverity::Error : EMessageSeverity::Info, FText::FromString(Result.GetSummary()));
	Listing.Open(EMessageSeverity::Info, true);
}

void ToOutputLog(const FCookweightResult& Result)
{
	// Nothing is logged as an error, which could make the engine replace the commandlet's exit code.
	for (const cw_message& Message : Result.GetMessages())
	{
		const FString PackageName = CookweightText::ToString(Message.package);
		const FString Text = CookweightText::ToString(Message.text);
		const FString Line = PackageName.IsEmpty() ? Text : FString::Printf(TEXT("%s: %s"), *PackageName, *Text);
		if (Message.severity == CW_SEVERITY_INFO)
		{
			UE_LOG(LogCookweight, Display, TEXT("%s"), *Line);
		}
		else
		{
			UE_LOG(LogCookweight, Warning, TEXT("%s"), *Line);
		}
	}
	if (Result.HasFailed())
	{
		UE_LOG(LogCookweight, Warning, TEXT("%s"), *Result.GetSummary());
	}
	else
	{
		UE_LOG(LogCookweight, Display, TEXT("%s"), *Result.GetSummary());
	}
}

void Notify(const FText& Text, const FText& LinkLabel, const TFunction<void()>& OnLink)
{
	FNotificationInfo Notification(Text);
	Notification.ExpireDuration = LinkLabel.IsEmpty() ? 8.0f : 30.0f;
	if (!LinkLabel.IsEmpty())
	{
		Notification.HyperlinkText = LinkLabel;
		Notification.Hyperlink = FSimpleDelegate::CreateLambda(OnLink);
	}
	FSlateNotificationManager::Get().AddNotification(Notification);
}

TArray<FString> GetWarnings(const FCookweightResult& Result)
{
	TArray<FString> Warnings;
	for (const cw_message& Message : Result.GetMessages())
	{
		if (Message.severity == CW_SEVERITY_WARNING)
		{
			Warnings.Add(CookweightText::ToString(Message.text));
		}
	}
	return Warnings;
}
}
