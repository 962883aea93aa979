#pragma once // [P Monolith MonolithAudioRuntimeModule.h]

#include "Containers/UnrealString.h"

namespace ELogVerbosity
{
enum Type : uint8 { NoLogging, Fatal, Error, Warning, Display, Log, Verbose, VeryVerbose, All = VeryVerbose }; // [P OUU LogOpenUnrealUtilitiesLibrary.h]
}

namespace StandIn
{
struct FLogCategory
{
	const char* Name;
};
void Log(const FLogCategory& Category, ELogVerbosity::Type Verbosity, const FString& Line);
}

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and names
#define DECLARE_LOG_CATEGORY_EXTERN(Name, Default, Compiled) extern struct FLogCategory##Name : StandIn::FLogCategory { static constexpr int Levels[] = {ELogVerbosity::Default, ELogVerbosity::Compiled}; } Name; // [P PC Pjc.h]
#define DEFINE_LOG_CATEGORY(Name) FLogCategory##Name Name{{#Name}}; // [P PC Pjc.cpp]
#define DEFINE_LOG_CATEGORY_STATIC(Name, Default, Compiled) static const StandIn::FLogCategory Name{#Name}; // [P PC PjcCommandlet.cpp]
#define UE_LOG(Category, Verbosity, ...) { StandIn::Log(Category, ELogVerbosity::Verbosity, FString::Printf(__VA_ARGS__)); } // [P PC PjcSubsystem.cpp]
// NOLINTEND(bugprone-macro-parentheses)
