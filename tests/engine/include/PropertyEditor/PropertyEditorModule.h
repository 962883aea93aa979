#pragma once // [P Cesium Cesium3DTilesetCustomization.h]

#include "CoreMinimal.h"
#include "Modules/ModuleInterface.h"

class IDetailsView;
struct FDetailsViewArgs;

class FPropertyEditorModule : public IModuleInterface // [P PC PjcSubsystem.h]
{
public:
	TSharedRef<IDetailsView> CreateDetailView(const FDetailsViewArgs& Arguments); // [P PC SPjcTabAssetsUnused.cpp]
};
