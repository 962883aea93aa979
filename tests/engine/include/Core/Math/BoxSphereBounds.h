#pragma once // [P Cesium CalcBounds.h]
#include "Math/Vector.h"

struct FBoxSphereBounds // [R BoxSphereBounds]
{
	FVector Origin; // [R BoxSphereBounds.origin]
	FVector BoxExtent; // [R BoxSphereBounds.box_extent]
	double SphereRadius; // [R BoxSphereBounds.sphere_radius]
};
