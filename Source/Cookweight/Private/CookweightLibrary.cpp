// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "CookweightLibrary.h"

#include "CookweightLog.h"
#include "Library/CookweightRequest.h"
#include "Library/CookweightResult.h"

namespace CookweightScripting
{
static FCookweightOutcome Run(FCookweightRequest Request, const TMap<FString, FString>& Options, bool bApply)
{
	for (const TPair<FString, FString>& Option : Options)
	{
		Request.Add(Option.Key, Option.Value);
	}
	if (bApply)
	{
		Request.Add(TEXT("Apply"), TEXT("True"));
	}
	const TSharedRef<FCookweightResult> Result = Request.Run();
	CookweightLog::ToOutputLog(*Result);

	FCookweightOutcome Outcome;
	Outcome.ExitCode = Result->GetExitCode();
	Outcome.Summary = Result->GetSummary();
	Outcome.Json = Result->GetJson();
	return Outcome;
}
}

FCookweightOutcome UCookweightLibrary::Audit(const TMap<FString, FString>& Options, bool bApply)
{
	return CookweightScripting::Run(FCookweightRequest(TEXT("Audit")), Options, bApply);
}

FCookweightOutcome UCookweightLibrary::WeighMaps(const TMap<FString, FString>& Options)
{
	return CookweightScripting::Run(FCookweightRequest(TEXT("Maps")), Options, false);
}

FCookweightOutcome UCookweightLibrary::CheckBudgets(const TMap<FString, FString>& Options)
{
	return CookweightScripting::Run(FCookweightRequest(TEXT("Check")), Options, false);
}

FCookweightOutcome UCookweightLibrary::ReduceTextures(const TArray<FString>& Paths, const TMap<FString, FString>& Options, bool bApply)
{
	return CookweightScripting::Run(FCookweightRequest(TEXT("Textures")).AddEach(TEXT("Path"), Paths), Options, bApply);
}

FCookweightOutcome UCookweightLibrary::ReduceTexturesUsedByMeshes(
	const TArray<FString>& Paths, const TMap<FString, FString>& Options, bool bApply)
{
	return CookweightScripting::Run(FCookweightRequest(TEXT("MeshTextures")).AddEach(TEXT("Path"), Paths), Options, bApply);
}

FCookweightOutcome UCookweightLibrary::GenerateLods(const TArray<FString>& Paths, const TMap<FString, FString>& Options, bool bApply)
{
	return CookweightScripting::Run(FCookweightRequest(TEXT("Lods")).AddEach(TEXT("Path"), Paths), Options, bApply);
}

FCookweightOutcome UCookweightLibrary::ApplyPlan(const FString& PlanFile, const TMap<FString, FString>& Options, bool bApply)
{
	return CookweightScripting::Run(FCookweightRequest(TEXT("ApplyPlan")).Add(TEXT("Plan"), PlanFile), Options, bApply);
}

FCookweightOutcome UCookweightLibrary::ResumeLastRun(const TMap<FString, FString>& Options, bool bApply)
{
	return CookweightScripting::Run(FCookweightRequest(TEXT("Resume")), Options, bApply);
}

FCookweightOutcome UCookweightLibrary::RevertLastRun(const TMap<FString, FString>& Options, bool bApply)
{
	return CookweightScripting::Run(FCookweightRequest(TEXT("Revert")), Options, bApply);
}
