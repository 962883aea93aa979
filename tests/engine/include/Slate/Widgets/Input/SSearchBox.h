#pragma once // [P PC SPjcTabFilesExternal.cpp]
#include "Framework/SlateDelegates.h"
#include "Widgets/SCompoundWidget.h"

class SSearchBox : public SCompoundWidget // [D Runtime/Slate/SSearchBox]
{
	SLATE_BEGIN_ARGS(SSearchBox) {}
		SLATE_ATTRIBUTE(FText, HintText) // [P PC SPjcTabFilesExternal.cpp]
		SLATE_EVENT(FOnTextChanged, OnTextChanged) // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
		SLATE_EVENT(FOnTextCommitted, OnTextCommitted) // [P PC SPjcTabAssetsCorrupted.cpp]
	SLATE_END_ARGS()
	void Construct(const FArguments& Arguments) { StandInKind = TEXT("Search"); StandInSetup = Arguments; } // [P PC SPjcTabFilesExternal.cpp]
	FText GetText() const { return Typed; } // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
	/** Reports a change as typing does. */
	void SetText(const TAttribute<FText>& Text); // [P Houdini SHoudiniToolsPanel.cpp]
	FArguments StandInSetup;

private:
	FText Typed;
};
