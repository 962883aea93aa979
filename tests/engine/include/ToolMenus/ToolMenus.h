#pragma once

#include "ToolMenu.h"

struct FToolMenuOwner
{
	FToolMenuOwner(void* Pointer) : StandInPointer(Pointer) {} // [P PC Pjc.cpp]

	const void* StandInPointer;
};

struct FToolMenuOwnerScoped
{
	FToolMenuOwnerScoped(FToolMenuOwner Owner);
	~FToolMenuOwnerScoped();
};

class UToolMenus : public UObject // [R ToolMenus]
{
public:
	static UToolMenus* Get();
	static FDelegateHandle RegisterStartupCallback(const FSimpleMulticastDelegate::FDelegate& Callback);
	static void UnRegisterStartupCallback(const void* Owner);
	static void UnregisterOwner(FToolMenuOwner Owner);
	UToolMenu* ExtendMenu(FName Menu);
};
