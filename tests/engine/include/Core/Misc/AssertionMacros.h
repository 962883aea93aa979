#pragma once // [P Sentry SentryErrorOutputDevice.cpp]

#include "CoreTypes.h"

namespace StandIn
{
[[noreturn]] void CheckFailed(const char* Condition, const char* File, int Line);
bool Ensure(bool bHolds, const char* Condition);
}

#define check(Condition) { if (!(Condition)) { StandIn::CheckFailed(#Condition, __FILE__, __LINE__); } } // [P Cesium CesiumCustomization.cpp]
#define checkf(Condition, Format, ...) check(Condition) // [P UeMcp HandlerUtils.h]
#define checkNoEntry() check(false) // [P RealtimeMesh RealtimeMeshVertexFactory.cpp]
#define verify(Condition) check(Condition) // [P Sentry SentrySubsystem.cpp]
#define ensure(Condition) StandIn::Ensure(!!(Condition), #Condition) // [P PC PjcStyles.cpp]
#define GET_MEMBER_NAME_CHECKED(Class, Member) ((void)sizeof(decltype(Class::Member)), FName(TEXT(#Member))) // [P Flow FlowAsset.cpp]
