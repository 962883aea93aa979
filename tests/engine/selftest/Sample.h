#pragma once

#include "CoreMinimal.h"
#include "Commandlets/Commandlet.h"
#include "Engine/DeveloperSettings.h"
#include "Kismet/BlueprintFunctionLibrary.h"
#include "Sample.generated.h"

UENUM(BlueprintType)
enum class ESampleMode : uint8
{
	Fast,
	Careful UMETA(DisplayName = "Slow, but careful"),
};

USTRUCT(BlueprintType)
struct FSampleRule
{
	GENERATED_BODY()

	UPROPERTY(EditAnywhere, BlueprintReadWrite, Category = "Rule")
	int32 Count = 3;

	UPROPERTY(EditAnywhere, Category = "Rule", meta = (ToolTip = "A path (such as /Game), or nothing"))
	FString Folder;
};

UCLASS(Config = Sample, DefaultConfig)
class USampleSettings : public UDeveloperSettings
{
	GENERATED_BODY()

public:
	UPROPERTY(Config, EditAnywhere, Category = "Sample")
	ESampleMode Mode = ESampleMode::Fast;

	UPROPERTY(Config, EditAnywhere, BlueprintReadOnly, Category = "Sample")
	TArray<FSampleRule> Rules;

	UPROPERTY()
	float Ratio = 0.5f;
};

UCLASS()
class USampleLibrary : public UBlueprintFunctionLibrary
{
	GENERATED_BODY()

public:
	UFUNCTION(BlueprintCallable, Category = "Sample")
	static int32 Weigh(const TArray<FString>& Paths, const TMap<FString, FString>& Options) { return Paths.Num() * 10 + Options.Num(); }
};

UCLASS()
class USampleCommandlet : public UCommandlet
{
	GENERATED_BODY()

public:
	virtual int32 Main(const FString& Params) override;
};
