// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "Engine/DeveloperSettings.h"

#include "CookweightSettings.generated.h"

UENUM()
enum class ECookweightPlatform : uint8
{
	Windows,
	Mac,
	Linux,
	Android,
	Ios UMETA(DisplayName = "iOS"),
};

USTRUCT()
struct COOKWEIGHT_API FCookweightExtraReference
{
	GENERATED_BODY()

	/** A pattern for the packages that load them, such as /Game/Maps/Harbour. */
	UPROPERTY(EditAnywhere, Category = "Cookweight")
	FString From;

	/** A pattern for the packages that are loaded, such as /Game/Audio/Harbour. */
	UPROPERTY(EditAnywhere, Category = "Cookweight")
	FString To;
};

USTRUCT()
struct COOKWEIGHT_API FCookweightRule
{
	GENERATED_BODY()

	/** A pattern for the assets that the rule covers, such as /Game/Props. */
	UPROPERTY(EditAnywhere, Category = "Cookweight")
	FString Include;

	/** A pattern for those among them that it does not. */
	UPROPERTY(EditAnywhere, Category = "Cookweight")
	FString Exclude;

	/** Texture and mesh settings, such as Quality=Aggressive; FloorSize=64. */
	UPROPERTY(EditAnywhere, Category = "Cookweight")
	FString Set;
};

/** Which maps are compared, and which assets may be changed. The command line reads the same file. */
UCLASS(Config = Cookweight, DefaultConfig, meta = (DisplayName = "Cookweight"))
class COOKWEIGHT_API UCookweightSettings : public UDeveloperSettings
{
	GENERATED_BODY()

public:
	virtual FName GetCategoryName() const override { return FName(TEXT("Plugins")); }

	/** The version of this file's format. */
	UPROPERTY(Config)
	int32 FormatVersion = 1;

	/** The platform that sizes are estimated for: Windows, Mac, Linux, Android or IOS. */
	UPROPERTY(Config, EditAnywhere, Category = "Maps")
	ECookweightPlatform Platform = ECookweightPlatform::Windows;

	/** The maps to compare. With none, every map that is not a sublevel or a level instance of another. */
	UPROPERTY(Config, EditAnywhere, Category = "Maps")
	TArray<FString> Maps;

	/** Assets that code loads by name. Whatever matches From refers to whatever matches To. */
	UPROPERTY(Config, EditAnywhere, Category = "Maps")
	TArray<FCookweightExtraReference> ExtraReferences;

	/** The textures and meshes that may be changed. With none, all of them. */
	UPROPERTY(Config, EditAnywhere, Category = "Assets")
	TArray<FString> Include;

	/** The textures and meshes to leave alone, even if they are included. */
	UPROPERTY(Config, EditAnywhere, Category = "Assets")
	TArray<FString> Exclude;

	/** Other texture and mesh settings for part of the project. Later rules win. */
	UPROPERTY(Config, EditAnywhere, Category = "Assets")
	TArray<FCookweightRule> Rules;
};
