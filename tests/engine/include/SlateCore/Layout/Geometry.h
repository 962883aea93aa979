#pragma once // [U]

#include "CoreMinimal.h"

struct FGeometry {}; // [P Cesium CesiumIonPanel.cpp]
