#pragma once // [P Voxel VoxelObjectUtilities.h]

#include "UObject/Object.h"

template <typename To> To* Cast(UObject* Object) { return static_cast<To*>(StandIn::IfA(Object, To::StaticClass())); } // [P Cesium CesiumEditor.cpp]
template <typename To> const To* Cast(const UObject* Object) { return static_cast<const To*>(StandIn::IfA(Object, To::StaticClass())); } // [P Cesium CesiumEditor.cpp]
template <typename To> To* CastChecked(UObject* Object) { check(Cast<To>(Object)); return static_cast<To*>(Object); } // [P PC PjcSubsystem.cpp]
