#pragma once

#include "UObject/Object.h"

template <typename To> To* Cast(UObject* Object) { return static_cast<To*>(StandIn::IfA(Object, To::StaticClass())); }
template <typename To> const To* Cast(const UObject* Object) { return static_cast<const To*>(StandIn::IfA(Object, To::StaticClass())); }
template <typename To> To* CastChecked(UObject* Object) { check(Cast<To>(Object)); return static_cast<To*>(Object); }
