#pragma once // [P Houdini UnrealObjectInputTypes.h]

#include "UObject/ObjectMacros.h"

template <typename T> struct TObjectPtr // [P Cesium CesiumGlobeAnchorCustomization.h]
{
	TObjectPtr(T* InObject = nullptr) : Object(InObject) {} // [U]
	T* Get() const { return Object; } // [P Cesium CesiumGlobeAnchorCustomization.cpp]
	T* operator->() const { return Object; } // [P Houdini UnrealLandscapeSplineTranslator.cpp]
	T& operator*() const { return *Object; } // [U]
	operator T*() const { return Object; } // [U]

private:
	T* Object;
};
