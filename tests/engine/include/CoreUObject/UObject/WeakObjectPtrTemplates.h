#pragma once // [P Cesium CesiumIonServerManager.h]

#include "UObject/Object.h"

template <typename T> struct TWeakObjectPtr // [P Cesium CesiumCustomization.cpp]
{
	TWeakObjectPtr(T* InObject = nullptr) : Object(InObject), Life(InObject ? InObject->StandInLife : nullptr) {} // [P Flow FlowNode_SubGraph.cpp]
	bool IsValid() const { return Life.IsValid(); } // [P Cesium CesiumFeaturesMetadataViewer.cpp]
	T* Get() const { return IsValid() ? Object : nullptr; } // [P Cesium CesiumCustomization.cpp]
	T* operator->() const { return Get(); } // [P Flow FlowAsset.cpp]

private:
	T* Object;
	TWeakPtr<bool> Life;
};
