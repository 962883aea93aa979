// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "Kismet/BlueprintFunctionLibrary.h"

#include "CookweightLibrary.generated.h"

/** How an action turned out. */
USTRUCT(BlueprintType)
struct COOKWEIGHT_API FCookweightOutcome
{
	GENERATED_BODY()

	/** 0 done, 1 failed, 2 bad arguments, 3 over budget, 4 some assets could not be read or changed, 5 cancelled, 6 a caught bug. */
	UPROPERTY(BlueprintReadOnly, Category = "Cookweight")
	int32 ExitCode = 0;

	UPROPERTY(BlueprintReadOnly, Category = "Cookweight")
	FString Summary;

	/** The document that the commandlet writes as its result. */
	UPROPERTY(BlueprintReadOnly, Category = "Cookweight")
	FString Json;
};

/**
 * The commandlet's actions, for Blueprints and Python. Options are its switches and the project's settings, by name.
 * Nothing is changed unless bApply is set.
 */
UCLASS()
class COOKWEIGHT_API UCookweightLibrary : public UBlueprintFunctionLibrary
{
	GENERATED_BODY()

public:
	/** Ranks everything that would make the game smaller. With bApply, it makes the changes that give up nothing. */
	UFUNCTION(BlueprintCallable, Category = "Cookweight", meta = (AutoCreateRefTerm = "Options"))
	static FCookweightOutcome Audit(const TMap<FString, FString>& Options, bool bApply = false);

	/** Works out what each map costs. */
	UFUNCTION(BlueprintCallable, Category = "Cookweight", meta = (AutoCreateRefTerm = "Options"))
	static FCookweightOutcome WeighMaps(const TMap<FString, FString>& Options);

	/** Compares the project with its budgets. */
	UFUNCTION(BlueprintCallable, Category = "Cookweight", meta = (AutoCreateRefTerm = "Options"))
	static FCookweightOutcome CheckBudgets(const TMap<FString, FString>& Options);

	/** Finds the smallest size for each texture in these folders and packages. With no paths, in the whole project. */
	UFUNCTION(BlueprintCallable, Category = "Cookweight", meta = (AutoCreateRefTerm = "Paths,Options"))
	static FCookweightOutcome ReduceTextures(const TArray<FString>& Paths, const TMap<FString, FString>& Options, bool bApply = false);

	/** The same, for the textures that the static meshes in these folders and packages use. */
	UFUNCTION(BlueprintCallable, Category = "Cookweight", meta = (AutoCreateRefTerm = "Paths,Options"))
	static FCookweightOutcome ReduceTexturesUsedByMeshes(
		const TArray<FString>& Paths, const TMap<FString, FString>& Options, bool bApply = false);

	/** Makes LODs for each static mesh in these folders and packages. With no paths, in the whole project. */
	UFUNCTION(BlueprintCallable, Category = "Cookweight", meta = (AutoCreateRefTerm = "Paths,Options"))
	static FCookweightOutcome GenerateLods(const TArray<FString>& Paths, const TMap<FString, FString>& Options, bool bApply = false);

	/** Makes the changes in a plan file. */
	UFUNCTION(BlueprintCallable, Category = "Cookweight", meta = (AutoCreateRefTerm = "Options"))
	static FCookweightOutcome ApplyPlan(const FString& PlanFile, const TMap<FString, FString>& Options, bool bApply = false);

	/** Finishes the last run, if it was interrupted. */
	UFUNCTION(BlueprintCallable, Category = "Cookweight", meta = (AutoCreateRefTerm = "Options"))
	static FCookweightOutcome ResumeLastRun(const TMap<FString, FString>& Options, bool bApply = false);

	/** Undoes the last run, except in assets that were edited since. */
	UFUNCTION(BlueprintCallable, Category = "Cookweight", meta = (AutoCreateRefTerm = "Options"))
	static FCookweightOutcome RevertLastRun(const TMap<FString, FString>& Options, bool bApply = false);
};
