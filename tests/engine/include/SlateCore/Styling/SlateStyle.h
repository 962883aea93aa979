#pragma once // [P PC PjcStyles.h]
#include "Styling/ISlateStyle.h"

class FSlateStyleSet : public ISlateStyle // [P PC PjcStyles.cpp]
{
public:
	FSlateStyleSet(const FName& Name) { StandInName = Name; } // [P PC PjcStyles.cpp]
	void SetContentRoot(const FString& Folder) { Root = Folder; } // [P PC PjcStyles.cpp]
	FString RootToContentDir(const FString& File, const TCHAR* Extension) { return Root / File + Extension; } // [P PC PjcStyles.cpp]
	/** Owns the brush from here on. */
	void Set(FName Name, FSlateBrush* Brush) { StandInBrushes.Add(Name, TUniquePtr<FSlateBrush>(Brush)); } // [P Plastic PlasticSourceControlStyle.cpp]

private:
	FString Root;
};
