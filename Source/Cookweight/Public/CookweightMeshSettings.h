// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "Engine/DeveloperSettings.h"

#include "CookweightMeshSettings.generated.h"

UENUM()
enum class ECookweightLodChain : uint8
{
	Measured,
	Fixed,
	None,
};

UENUM()
enum class ECookweightSwitch : uint8
{
	Keep,
	On,
	Off,
};

UENUM()
enum class ECookweightLodGroup : uint8
{
	Keep,
	None,
	SmallProp,
	LargeProp,
	LevelArchitecture,
};

/** Which LODs and options static meshes get. */
UCLASS(Config = Cookweight, DefaultConfig, meta = (DisplayName = "Cookweight Meshes"))
class COOKWEIGHT_API UCookweightMeshSettings : public UDeveloperSettings
{
	GENERATED_BODY()

public:
	virtual FName GetCategoryName() const override { return FName(TEXT("Plugins")); }

	/**
	 * Measured halves the triangles until a level would look wrong or save too little. Fixed is LOD 0 to 5, each half of the one
	 * before. None adds no LODs.
	 */
	UPROPERTY(Config, EditAnywhere, Category = "LODs")
	ECookweightLodChain LodChain = ECookweightLodChain::Measured;

	/** Exactly these levels instead, as percentages of LOD 0's triangles. */
	UPROPERTY(Config, EditAnywhere, Category = "LODs")
	TArray<double> KeepPercents;

	/**
	 * End the chain before a level that strays further than this percentage of the mesh's diagonal. With 0, a measured chain allows
	 * 4 and the others have no limit.
	 */
	UPROPERTY(Config, EditAnywhere, Category = "LODs", meta = (ClampMin = "0.0", ClampMax = "100.0"))
	double MaxErrorPercent = 0.0;

	/** How many pixels of error a LOD may show. */
	UPROPERTY(Config, EditAnywhere, Category = "LODs", meta = (ClampMin = "0.1", ClampMax = "64.0"))
	double PixelTolerance = 1.0;

	/** The height of the screen that the tolerance is for. */
	UPROPERTY(Config, EditAnywhere, Category = "LODs", meta = (ClampMin = "240", ClampMax = "16384"))
	int32 ScreenPixels = 1080;

	/** Meshes with fewer triangles get no measured or fixed chain. */
	UPROPERTY(Config, EditAnywhere, Category = "LODs", meta = (ClampMin = "0"))
	int32 MinTriangles = 300;

	/** Replace or remove the LODs that a mesh already has, hand-made ones included. */
	UPROPERTY(Config, EditAnywhere, Category = "LODs")
	bool bReplaceLods = false;

	/**
	 * Have the engine's reducer make the levels, at Cookweight's triangle counts. They share LOD 0's lightmaps and follow a reimport,
	 * but their error is not measured.
	 */
	UPROPERTY(Config, EditAnywhere, Category = "LODs")
	bool bUseEngineReducer = false;

	/** Also reduce skies, flat grids, and meshes whose material moves their vertices. */
	UPROPERTY(Config, EditAnywhere, Category = "LODs")
	bool bReduceAnyMesh = false;

	/** Take this percentage of LOD 0's triangles away, from 10 to 100: 75 leaves a quarter. 0 leaves LOD 0 alone. */
	UPROPERTY(Config, EditAnywhere, Category = "Base Mesh", meta = (ClampMin = "0.0", ClampMax = "100.0"))
	double ReduceBasePercent = 0.0;

	/** Reduce LOD 0 by replacing its source geometry, and not through the engine's reduction settings. */
	UPROPERTY(Config, EditAnywhere, Category = "Base Mesh")
	bool bReplaceBaseSource = false;

	/** Keep, On or Off. With Nanite on there is only LOD 0, and no group. */
	UPROPERTY(Config, EditAnywhere, Category = "Mesh Options")
	ECookweightSwitch Nanite = ECookweightSwitch::Keep;

	/** The percentage of the triangles that Nanite keeps. 0 leaves it as it is. */
	UPROPERTY(Config, EditAnywhere, Category = "Mesh Options", meta = (ClampMin = "0.0", ClampMax = "100.0"))
	double NaniteKeepPercent = 0.0;

	/** The percentage of the triangles in Nanite's fallback mesh. 0 leaves it as it is. */
	UPROPERTY(Config, EditAnywhere, Category = "Mesh Options", meta = (ClampMin = "0.0", ClampMax = "100.0"))
	double NaniteFallbackPercent = 0.0;

	/** Keep, None, SmallProp, LargeProp or LevelArchitecture. With a group, the engine builds the chain. */
	UPROPERTY(Config, EditAnywhere, Category = "Mesh Options")
	ECookweightLodGroup LodGroup = ECookweightLodGroup::Keep;

	/** Support for ray tracing: Keep, On or Off. */
	UPROPERTY(Config, EditAnywhere, Category = "Mesh Options")
	ECookweightSwitch RayTracing = ECookweightSwitch::Keep;

	/** CPU access to the geometry: Keep, On or Off. Code that reads a mesh at run time needs it. */
	UPROPERTY(Config, EditAnywhere, Category = "Mesh Options")
	ECookweightSwitch CpuAccess = ECookweightSwitch::Keep;

	/** The distance field's resolution on all LODs, from 0.25 to 1. 0 leaves it as it is. */
	UPROPERTY(Config, EditAnywhere, Category = "Mesh Options", meta = (ClampMin = "0.0", ClampMax = "1.0"))
	double DistanceFieldScale = 0.0;

	/** Choose Nanite or a group from each mesh's triangles and radius, instead of by Nanite and LodGroup. */
	UPROPERTY(Config, EditAnywhere, Category = "Mesh Options")
	bool bAutoMeshOptions = false;
};
