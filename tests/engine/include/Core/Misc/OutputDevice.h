#pragma once // [P Monolith MonolithEditorActions.h]

#include "Logging/LogMacros.h"
#include "UObject/NameTypes.h"

class FOutputDevice // [P Monolith MonolithEditorActions.h]
{
public:
	virtual ~FOutputDevice() = default; // [U]
	virtual void Serialize(const TCHAR* Line, ELogVerbosity::Type Verbosity, const FName& Category) = 0; // [P Sentry GenericPlatformSentrySubsystem.cpp]
};
