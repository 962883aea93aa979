// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"

/** The Review and Map Cost tabs. */
namespace CookweightTabs
{
enum class EMapPage : uint8
{
	Assets,
	Placements,
	Savings,
	Budgets,
};

void Register();
void Unregister();

/** Shows the current FCookweightReview. */
void OpenReview();

/** Selects the map that a level belongs to. With no level, that of the level being edited. */
void OpenMapCost(EMapPage Page, const FString& Level = FString());

/** Opens Map Cost on its savings, and measures the textures and meshes. */
void OpenAudit();
}
