#pragma once // [D Runtime/Core/FMessageLog]

#include "Logging/TokenizedMessage.h"

class FMessageLog // [D Runtime/Core/FMessageLog]
{
public:
	FMessageLog(const FName& LogName) : Name(LogName) {} // [D Runtime/Core/FMessageLog]
	~FMessageLog() { Flush(); } // [D Runtime/Core/FMessageLog]

	TSharedRef<FTokenizedMessage> Message(EMessageSeverity::Type Severity, const FText& Text = FText()); // [D Runtime/Core/Logging/FMessageLog@5.1]
	TSharedRef<FTokenizedMessage> Error(const FText& Text = FText()) { return Message(EMessageSeverity::Error, Text); } // [P RealtimeMesh RealtimeMesh.cpp]
	TSharedRef<FTokenizedMessage> Warning(const FText& Text = FText()) { return Message(EMessageSeverity::Warning, Text); } // [D Runtime/Core/Logging/FMessageLog/Warning@5.4]
	TSharedRef<FTokenizedMessage> Info(const FText& Text = FText()) { return Message(EMessageSeverity::Info, Text); } // [P Plastic PlasticSourceControlProvider.cpp]
	void NewPage(const FText& Label); // [D Runtime/Core/Logging/FMessageLog/NewPage@5.5]
	void Open(EMessageSeverity::Type Severity = EMessageSeverity::Info, bool bOpenEvenIfEmpty = false); // [D Runtime/Core/Logging/FMessageLog/Open@5.1]
	void Notify(const FText& Text = FText(), EMessageSeverity::Type Severity = EMessageSeverity::Warning, bool bForce = false); // [D Runtime/Core/Logging/FMessageLog@5.1]

private:
	void Flush();

	FName Name;
	TArray<TSharedRef<FTokenizedMessage>> Messages;
};
