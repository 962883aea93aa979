// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/CookweightTicks.h"

#include "Library/CookweightResult.h"

FCookweightTicks::FCookweightTicks(const TSharedRef<FCookweightResult>& InResult)
	: Result(InResult)
{
	for (int32 Row = 0; Row < Result->GetNumRows(); ++Row)
	{
		Ticks.Add(Result->GetFacts(Row).starts_ticked);
	}
	AddUp();
}

void FCookweightTicks::Set(const TArray<int32>& Rows, bool bIsTicked)
{
	for (const int32 Row : Rows)
	{
		if (Result->GetFacts(Row).can_tick)
		{
			Ticks[Row] = bIsTicked;
			Choices.Add(Result->GetPackageName(Row), bIsTicked);
		}
	}
	AddUp();
}

void FCookweightTicks::Repeat(const FCookweightTicks& Earlier)
{
	Choices = Earlier.Choices;
	for (int32 Row = 0; Row < Ticks.Num(); ++Row)
	{
		const bool* Choice = Choices.Find(Result->GetPackageName(Row));
		if (Choice != nullptr && Result->GetFacts(Row).can_tick)
		{
			Ticks[Row] = *Choice;
		}
	}
	AddUp();
}

TArray<FString> FCookweightTicks::GetPackages(bool bIsTicked) const
{
	TArray<FString> PackageNames;
	for (int32 Row = 0; Row < Ticks.Num(); ++Row)
	{
		if (Result->GetFacts(Row).can_tick && Ticks[Row] == bIsTicked)
		{
			PackageNames.Add(Result->GetPackageName(Row));
		}
	}
	return PackageNames;
}

void FCookweightTicks::AddUp()
{
	Total = FText::FromString(Result->GetTotal(Ticks));
	bool bCanTickAny = false;
	for (int32 Row = 0; Row < Ticks.Num() && !bCanTickAny; ++Row)
	{
		bCanTickAny = Result->GetFacts(Row).can_tick;
	}
	bAreAllUnticked = bCanTickAny && !Ticks.Contains(true);
}
