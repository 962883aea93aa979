#pragma once // [P Cesium CesiumCartographicPolygon.cpp]

#include "AssetRegistry/AssetData.h"
#include "Engine/Engine.h"

class SWindow;
class UWorld;

class UEditorEngine : public UObject // [P Cesium CesiumFeaturesMetadataComponent.cpp]
{
public:
	template <typename T> T* GetEditorSubsystem() const { return GetMutableDefault<T>(); } // [P PC PjcSubsystem.cpp]
	FWorldContext& GetEditorWorldContext(); // [P Flow SLevelEditorFlow.cpp]
	void EditorAddModalWindow(TSharedRef<SWindow> Window) const; // [P Cesium IonQuickAddPanel.cpp]
	void SyncBrowserToObjects(const TArray<UObject*>& Objects, bool bFocusContentBrowser = true); // [P Cesium CesiumIonServerDisplay.cpp]
	void SyncBrowserToObjects(const TArray<FAssetData>& Assets, bool bFocusContentBrowser = true); // [P Cesium CesiumIonServerDisplay.cpp]

	TObjectPtr<UWorld> PlayWorld; // [P PC PjcSubsystem.cpp]
};
