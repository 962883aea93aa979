// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "Engine/DeveloperSettings.h"

#include "CookweightTextureSettings.generated.h"

UENUM()
enum class ECookweightMethod : uint8
{
	Loss,
	Sharpness,
	Percent,
};

UENUM()
enum class ECookweightQuality : uint8
{
	Safe,
	Balanced,
	Aggressive,
};

UENUM()
enum class ECookweightRole : uint8
{
	Automatic,
	Color,
	Normal,
	Mask,
};

/** How textures are reduced. */
UCLASS(Config = Cookweight, DefaultConfig, meta = (DisplayName = "Cookweight Textures"))
class COOKWEIGHT_API UCookweightTextureSettings : public UDeveloperSettings
{
	GENERATED_BODY()

public:
	virtual FName GetCategoryName() const override { return FName(TEXT("Plugins")); }

	/** How sizes are chosen: Loss (the smallest that looks the same), Sharpness or Percent. */
	UPROPERTY(Config, EditAnywhere, Category = "Reduction")
	ECookweightMethod Method = ECookweightMethod::Loss;

	/** The loss accepted: Safe (a score of 1), Balanced (2) or Aggressive (4). */
	UPROPERTY(Config, EditAnywhere, Category = "Reduction")
	ECookweightQuality Quality = ECookweightQuality::Safe;

	/** What textures are judged as: Automatic, Color, Normal or Mask. */
	UPROPERTY(Config, EditAnywhere, Category = "Reduction")
	ECookweightRole Role = ECookweightRole::Automatic;

	/** No side is reduced below this many pixels. */
	UPROPERTY(Config, EditAnywhere, Category = "Reduction", meta = (ClampMin = "1", ClampMax = "16384"))
	int32 FloorSize = 4;

	/** For Sharpness: a texture is halved once for each time that its score can double within this. */
	UPROPERTY(Config, EditAnywhere, Category = "Other Methods", meta = (ClampMin = "0.01", ClampMax = "1000.0"))
	double SharpnessTarget = 10.0;

	/** For Percent: how much of each side goes. 75 turns 2048 into 512. */
	UPROPERTY(Config, EditAnywhere, Category = "Other Methods", meta = (ClampMin = "25", ClampMax = "100"))
	int32 ReducePercent = 50;

	/** For Percent: only textures with both sides over this many pixels are reduced. */
	UPROPERTY(Config, EditAnywhere, Category = "Other Methods", meta = (ClampMin = "0", ClampMax = "16384"))
	int32 MinimumSize = 512;

	/** How much the red channel of a packed mask matters. 2 halves the error allowed, and 0 ignores it. */
	UPROPERTY(Config, EditAnywhere, Category = "Masks", meta = (ClampMin = "0.0", ClampMax = "100.0"))
	double RedWeight = 1.0;

	/** The same for green, which is roughness in an ORM mask. */
	UPROPERTY(Config, EditAnywhere, Category = "Masks", meta = (ClampMin = "0.0", ClampMax = "100.0"))
	double GreenWeight = 1.0;

	/** The same for blue. */
	UPROPERTY(Config, EditAnywhere, Category = "Masks", meta = (ClampMin = "0.0", ClampMax = "100.0"))
	double BlueWeight = 1.0;

	/** The same for alpha. */
	UPROPERTY(Config, EditAnywhere, Category = "Masks", meta = (ClampMin = "0.0", ClampMax = "100.0"))
	double AlphaWeight = 1.0;

	/** The alpha at which cut-outs are clipped, where a texture does not state its own. */
	UPROPERTY(Config, EditAnywhere, Category = "Masks", meta = (ClampMin = "0.01", ClampMax = "0.99"))
	double CutoutThreshold = 0.3333;

	/** Also reduce UI, pixel art, lookup tables, data textures and light maps. */
	UPROPERTY(Config, EditAnywhere, Category = "Reduction")
	bool bReduceSpecialTextures = false;

	/** Also measure what halving would lose for each texture that is left alone. It takes longer. */
	UPROPERTY(Config, EditAnywhere, Category = "Reduction")
	bool bExplain = false;

	/** Plan to replace the source art with a smaller copy, instead of setting MaxTextureSize. */
	UPROPERTY(Config, EditAnywhere, Category = "Reduction")
	bool bResizeSource = false;

	/** Save this much, such as 500MB, with the least loss. It takes the place of Method and Quality. */
	UPROPERTY(Config, EditAnywhere, Category = "Reduction")
	FString SavingTarget;

	/** The most memory for the textures or meshes being measured at once. A larger one is measured alone. */
	UPROPERTY(Config, EditAnywhere, Category = "Reduction")
	FString MemoryBudget = TEXT("2GB");
};
