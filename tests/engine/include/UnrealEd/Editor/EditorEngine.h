#pragma once

#include "AssetRegistry/AssetData.h"

class SWindow;
class UWorld;

class UEditorEngine : public UObject
{
public:
	template <typename T> T* GetEditorSubsystem() const { return GetMutableDefault<T>(); }
	void EditorAddModalWindow(TSharedRef<SWindow> Window) const; // [P Cesium IonQuickAddPanel.cpp]
	void SyncBrowserToObjects(const TArray<UObject*>& Objects, bool bFocusContentBrowser = true);
	void SyncBrowserToObjects(const TArray<FAssetData>& Assets, bool bFocusContentBrowser = true);

	TObjectPtr<UWorld> PlayWorld;
};
