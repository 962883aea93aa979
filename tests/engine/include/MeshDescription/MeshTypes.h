#pragma once

#include "CoreMinimal.h"

struct FElementID
{
	FElementID(int32 InValue = INDEX_NONE) : Value(InValue) {}
	int32 GetValue() const { return Value; }
	operator int32() const { return Value; }
	friend uint32 GetTypeHash(const FElementID& Id) { return uint32(Id.Value); }

private:
	int32 Value;
};

struct FVertexID : FElementID { using FElementID::FElementID; };
struct FVertexInstanceID : FElementID { using FElementID::FElementID; };
struct FEdgeID : FElementID { using FElementID::FElementID; };
struct FTriangleID : FElementID { using FElementID::FElementID; };
struct FPolygonGroupID : FElementID { using FElementID::FElementID; };
