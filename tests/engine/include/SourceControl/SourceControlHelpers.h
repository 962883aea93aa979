#pragma once // [D Developer/SourceControl/USourceControlHelpers/CheckOutOrAddFile@5.4]

#include "UObject/Object.h"

struct FSourceControlState // [D Developer/SourceControl/FSourceControlState]
{
	bool bIsValid = false; // [R SourceControlState.is_valid]
	bool bIsSourceControlled = false; // [R SourceControlState.is_source_controlled]
	bool bIsIgnored = false; // [R SourceControlState.is_ignored]
	bool bIsCheckedOut = false; // [R SourceControlState.is_checked_out]
	bool bIsCheckedOutOther = false; // [R SourceControlState.is_checked_out_other]
	bool bCanCheckOut = false; // [D Developer/SourceControl/FSourceControlState]
};

class USourceControlHelpers : public UObject // [D Developer/SourceControl/USourceControlHelpers/CheckOutOrAddFile@5.4]
{
public:
	static bool IsEnabled(); // [R SourceControl.is_enabled]
	static bool CheckOutOrAddFile(const FString& File, bool bSilent = false); // [D Developer/SourceControl/USourceControlHelpers/CheckOutOrAddFile@5.4]
	/** False if any file fails. The others are checked out all the same. */
	static bool CheckOutOrAddFiles(const TArray<FString>& Files, bool bSilent = false); // [D Developer/SourceControl/USourceControlHelpers/CheckOutOrAddFiles@5.4]
	static FSourceControlState QueryFileState(const FString& File, bool bSilent = false); // [D Developer/SourceControl/USourceControlHelpers/QueryFileState]
	static FText LastErrorMsg(); // [R SourceControl.last_error_msg]
};

class FScopedSourceControl // [D Developer/SourceControl/FScopedSourceControl]
{
public:
	FScopedSourceControl(); // [D Developer/SourceControl/FScopedSourceControl/__ctor@5.5]
	~FScopedSourceControl(); // [D Developer/SourceControl/FScopedSourceControl]
};
