#pragma once // [P PC PjcSubsystem.h]
#include "Widgets/SCompoundWidget.h"

class SNotificationItem : public SCompoundWidget // [P PC PjcSubsystem.h]
{
public:
	enum ECompletionState { CS_None, CS_Pending, CS_Success, CS_Fail }; // [P PC PjcSubsystem.cpp]
	void SetCompletionState(ECompletionState State) { StandInState = State; } // [P PC PjcSubsystem.cpp]
	void ExpireAndFadeout() { bStandInGone = true; } // [P Plastic Notification.cpp]
	ECompletionState StandInState = CS_None;
	bool bStandInGone = false;
};

/** A button shows only while its notification is in the given state. */
struct FNotificationButtonInfo // [P Git GitSourceControlMenu.cpp]
{
	FNotificationButtonInfo(const FText& Text, const FText& /*ToolTip*/, FSimpleDelegate Callback, SNotificationItem::ECompletionState State = SNotificationItem::CS_Pending) : StandInText(Text), StandInCallback(MoveTemp(Callback)), StandInState(State) {} // [P Voxel VoxelMessagesEditor.cpp]
	FText StandInText;
	FSimpleDelegate StandInCallback;
	SNotificationItem::ECompletionState StandInState;
};

struct FNotificationInfo // [P PC PjcSubsystem.cpp]
{
	FNotificationInfo(const FText& InText) : StandInText(InText) {} // [P Plastic Notification.cpp]
	TAttribute<FText> SubText; // [P PC PjcSubsystem.cpp]
	FSimpleDelegate Hyperlink; // [P PC PjcSubsystem.cpp]
	TAttribute<FText> HyperlinkText; // [P Flow FlowDebuggerSubsystem.cpp]
	TArray<FNotificationButtonInfo> ButtonDetails; // [P Git GitSourceControlMenu.cpp]
	float ExpireDuration = 1; // [P PC PjcSubsystem.cpp]
	float FadeOutDuration = 2; // [P Plastic Notification.cpp]
	bool bFireAndForget = true; // [P Plastic Notification.cpp]
	FText StandInText;
};
