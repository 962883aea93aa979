#pragma once // [D Developer/SourceControl/USourceControlHelpers/CheckOutOrAddFile@5.4]

#include "UObject/Object.h"

class USourceControlHelpers : public UObject // [D Developer/SourceControl/USourceControlHelpers/CheckOutOrAddFile@5.4]
{
public:
	static bool IsEnabled(); // [R SourceControl.is_enabled]
	static bool CheckOutOrAddFile(const FString& File, bool bSilent = false); // [D Developer/SourceControl/USourceControlHelpers/CheckOutOrAddFile@5.4]
	static FText LastErrorMsg(); // [R SourceControl.last_error_msg]
};

class FScopedSourceControl // [D Developer/SourceControl/FScopedSourceControl]
{
public:
	FScopedSourceControl(); // [D Developer/SourceControl/FScopedSourceControl/__ctor@5.5]
	~FScopedSourceControl(); // [D Developer/SourceControl/FScopedSourceControl]
};
