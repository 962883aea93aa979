#pragma once // [P Flow FlowSubsystem.h]
#include "UObject/UnrealType.h"

class AActor : public UObject // [R Actor]
{
	STANDIN_CLASS(AActor, UObject)
	virtual void StandInRegister(bool /*bRegistered*/) {}
};
