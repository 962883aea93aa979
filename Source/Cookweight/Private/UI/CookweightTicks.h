// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"

class FCookweightResult;

/** Which rows of a result the user has ticked, and what the library says that they come to. */
class FCookweightTicks
{
public:
	explicit FCookweightTicks(const TSharedRef<FCookweightResult>& InResult);

	bool IsTicked(int32 Row) const { return Ticks[Row]; }
	const FText& GetTotal() const { return Total; }

	/** Whether there are rows to tick, and none is ticked. */
	bool AreAllUnticked() const { return bAreAllUnticked; }

	/** Rows that cannot be ticked stay as they are. */
	void Set(const TArray<int32>& Rows, bool bIsTicked);

	/** Repeats what the user changed in an earlier version of the same table. */
	void Repeat(const FCookweightTicks& Earlier);

	/** The packages of the rows that can be ticked, and that are, or are not. */
	TArray<FString> GetPackages(bool bIsTicked) const;

private:
	void AddUp();

	TSharedRef<FCookweightResult> Result;
	TArray<bool> Ticks;
	TMap<FString, bool> Choices;
	FText Total;
	bool bAreAllUnticked = false;
};
