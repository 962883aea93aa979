// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "Engine/DeveloperSettings.h"

#include "CookweightBudgetSettings.generated.h"

UENUM()
enum class ECookweightBudgetBasis : uint8
{
	Automatic,
	Source,
	Cooked,
	Memory,
	Shipped,
};

USTRUCT()
struct COOKWEIGHT_API FCookweightMapBudget
{
	GENERATED_BODY()

	/** A pattern, such as /Game/Maps/Chapter*. */
	UPROPERTY(EditAnywhere, Category = "Cookweight")
	FString Maps;

	/** The most that each may hold that no other map uses, such as 800MB. */
	UPROPERTY(EditAnywhere, Category = "Cookweight")
	FString Own;

	/** The most that each may reach, such as 3GB. */
	UPROPERTY(EditAnywhere, Category = "Cookweight")
	FString Total;
};

USTRUCT()
struct COOKWEIGHT_API FCookweightAssetBudget
{
	GENERATED_BODY()

	/** A pattern, such as /Game/Characters. */
	UPROPERTY(EditAnywhere, Category = "Cookweight")
	FString Assets;

	/** The most for all of them together, such as 2GB. */
	UPROPERTY(EditAnywhere, Category = "Cookweight")
	FString Total;

	/** The most for any one, such as 50MB. */
	UPROPERTY(EditAnywhere, Category = "Cookweight")
	FString Each;
};

/** The sizes that the game, its maps and its assets must stay within. An empty one is no limit. */
UCLASS(Config = Cookweight, DefaultConfig, meta = (DisplayName = "Cookweight Budgets"))
class COOKWEIGHT_API UCookweightBudgetSettings : public UDeveloperSettings
{
	GENERATED_BODY()

public:
	virtual FName GetCategoryName() const override { return FName(TEXT("Plugins")); }

	/** What the budgets count: Source, Cooked, Memory or Shipped. Automatic is Shipped with a build, else Cooked. */
	UPROPERTY(Config, EditAnywhere, Category = "Budgets")
	ECookweightBudgetBasis BudgetBasis = ECookweightBudgetBasis::Automatic;

	/** The size that the whole game must stay within, such as 40GB. */
	UPROPERTY(Config, EditAnywhere, Category = "Budgets")
	FString GameBudget;

	/** The most that any map may hold that no other map uses. */
	UPROPERTY(Config, EditAnywhere, Category = "Budgets")
	FString MapOwnBudget;

	/** The most that any map may reach, shared assets included. */
	UPROPERTY(Config, EditAnywhere, Category = "Budgets")
	FString MapTotalBudget;

	/** Other budgets for the maps that match a pattern. Later lines win. */
	UPROPERTY(Config, EditAnywhere, Category = "Budgets")
	TArray<FCookweightMapBudget> MapBudgets;

	/** Budgets for the assets that match a pattern: Total for all of them together, Each for any one. */
	UPROPERTY(Config, EditAnywhere, Category = "Budgets")
	TArray<FCookweightAssetBudget> AssetBudgets;

	/** How much the game may grow since the baseline: a size such as 200MB, or a share such as 5%. */
	UPROPERTY(Config, EditAnywhere, Category = "Growth")
	FString MaxGameGrowth;

	/** How much any map's total may grow since the baseline: a size, or a share. */
	UPROPERTY(Config, EditAnywhere, Category = "Growth")
	FString MaxMapGrowth;
};
