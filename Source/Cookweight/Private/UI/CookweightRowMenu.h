// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "Framework/Commands/UIAction.h"

class FMenuBuilder;

/** What can be done with the assets of a table's rows. */
namespace CookweightRowMenu
{
void Fill(FMenuBuilder& Menu, const TArray<FString>& PackageNames, const FExecuteAction& OnExcluded);
}
