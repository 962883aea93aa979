#pragma once // [P PC PjcSubsystem.cpp]
#include "CoreMinimal.h"

class SNotificationItem;
struct FNotificationInfo;

class FSlateNotificationManager // [P PC PjcSubsystem.cpp]
{
public:
	static FSlateNotificationManager& Get(); // [P PC PjcSubsystem.cpp]
	/** Null where nothing is drawn. */
	TSharedPtr<SNotificationItem> AddNotification(const FNotificationInfo& Info); // [P PC PjcSubsystem.cpp]
};
