#pragma once

#include "CoreMinimal.h"
#include "Modules/ModuleInterface.h"

class IDetailsView;
struct FDetailsViewArgs;

class FPropertyEditorModule : public IModuleInterface
{
public:
	TSharedRef<IDetailsView> CreateDetailView(const FDetailsViewArgs& Arguments); // [P PC SPjcTabAssetsUnused.cpp]
};
