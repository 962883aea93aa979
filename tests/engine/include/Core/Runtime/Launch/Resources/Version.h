#pragma once // [P Cesium SelectCesiumIonToken.cpp]

#include "HAL/Platform.h"

#define ENGINE_MAJOR_VERSION 5 // [P Cesium CesiumCommon.h]
#define ENGINE_MINOR_VERSION STANDIN_ENGINE_MINOR // [P Cesium CesiumCommon.h]
#define ENGINE_PATCH_VERSION 0 // [P PakViewer SAboutWindow.cpp]
