#pragma once // [P PC SPjcTabFilesExternal.cpp]
#include "Layout/BasicLayoutWidgetSlot.h"

class SScrollBox : public SWidget // [P PC SPjcTabFilesExternal.cpp]
{
public:
	struct FSlot : TBasicLayoutWidgetSlot<FSlot> {}; // [P PC SPjcTabFilesExternal.cpp]
	static FSlot Slot() { return {}; } // [P PC SPjcTabFilesExternal.cpp]

	SLATE_BEGIN_ARGS(SScrollBox) {}
		SLATE_ARGUMENT(EOrientation, Orientation) // [P Houdini SHoudiniNodeSyncPanel.cpp]
		STANDIN_SLOTS(FSlot)
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { StandInChildren = Arguments.StandInSlots; } // [P PC SPjcTabFilesExternal.cpp]
};
