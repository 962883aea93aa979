#pragma once // [D Runtime/Engine/FTextureSource]

#include "Engine/EngineTypes.h"
#include "Engine/TextureDefines.h"
#include "ImageCore.h"
#include "UObject/UnrealType.h"

class UTexture;

struct FTextureSource // [D Runtime/Engine/FTextureSource]
{
	bool IsValid() const { return !StandInImage.RawData.IsEmpty(); } // [P Mcp McpAutomationBridge_TextureHandlers.cpp]
	int64 GetSizeX() const { return StandInImage.SizeX; } // [P Monolith ImportTextureFromBytesTests.cpp]
	int64 GetSizeY() const { return StandInImage.SizeY; } // [P Monolith ImportTextureFromBytesTests.cpp]
	int32 GetNumMips() const { return StandInMips; } // [P VoxelLand VoxelLandMaterialArrayBaker.cpp]
	int32 GetNumSlices() const { return StandInImage.NumSlices; } // [P VoxelLand VoxelLandMaterialArrayBaker.cpp]
	int32 GetNumLayers() const { return StandInLayers; } // [P VoxelLand VoxelLandMaterialArrayBaker.cpp]
	int32 GetNumBlocks() const { return StandInBlocks; } // [P VoxelLand VoxelLandMaterialArrayBaker.cpp]
	ETextureSourceFormat GetFormat(int32 Layer = 0) const; // [P Voxel VoxelTextureUtilities.cpp]
	bool GetMipImage(FImage& OutImage, int32 Mip); // [D Runtime/Engine/FTextureSource/GetMipImage]
	bool GetMipImage(FImage& OutImage, int32 Block, int32 Layer, int32 Mip); // [D Runtime/Engine/FTextureSource/GetMipImage]
	/** Leaves the texture's SRGB as it is. */
	void Init(const FImageView& Image); // [D Runtime/Engine/FTextureSource/Init]
	void Init(int32 X, int32 Y, int32 Slices, int32 Mips, ETextureSourceFormat Format, const uint8* Pixels = nullptr); // [D Runtime/Engine/FTextureSource/Init]

	const UTexture* StandInOwner = nullptr;
	FImage StandInImage;
	int32 StandInMips = 1;
	int32 StandInLayers = 1;
	int32 StandInBlocks = 1;
};

class UTexture : public UObject // [R Texture]
{
	STANDIN_CLASS(UTexture, UObject)
	UTexture() { Source.StandInOwner = this; } // [U]
	/** Of the largest built mip, before any LOD bias. A placeholder's during a build, and 0 where nothing is drawn. */
	float GetSurfaceWidth() const; // [P Monolith MonolithMeshTechArtActions.cpp]
	float GetSurfaceHeight() const; // [D Runtime/Engine/Engine/UTexture/GetSurfaceHeight@5.2]
	void StandInStartBuild() override;
	FVector2f StandInBuiltSize{0, 0};
	void StandInSerialize(StandIn::FArchive& Archive) override;

	FTextureSource Source; // [P Mcp McpAutomationBridge_TextureHandlers.cpp]
	int32 MaxTextureSize = 0; // [R Texture.max_texture_size]
	int32 LODBias = 0; // [R Texture.lod_bias]
	TEnumAsByte<TextureCompressionSettings> CompressionSettings; // [R Texture.compression_settings]
	TEnumAsByte<ETextureCompressionQuality> CompressionQuality; // [R Texture.compression_quality]
	TEnumAsByte<TextureGroup> LODGroup; // [R Texture.lod_group]
	TEnumAsByte<TextureMipGenSettings> MipGenSettings; // [R Texture.mip_gen_settings]
	TEnumAsByte<TextureFilter> Filter = TF_Default; // [R Texture.filter]
	TEnumAsByte<ETexturePowerOfTwoSetting::Type> PowerOfTwoMode; // [R Texture.power_of_two_mode]
	FPerPlatformFloat Downscale; // [R Texture.downscale]
	FVector4 AlphaCoverageThresholds{0, 0, 0, 0}; // [R Texture.alpha_coverage_thresholds]
	bool bDoScaleMipsForAlphaCoverage = false; // [R Texture.do_scale_mips_for_alpha_coverage]
	uint32 CompressionNoAlpha : 1 = 0; // [R Texture.compression_no_alpha]
	uint32 CompressionNone : 1 = 0; // [P Mcp McpAutomationBridge_TextureHandlers.cpp]
	uint8 bFlipGreenChannel : 1 = 0; // [R Texture.flip_green_channel]
	uint8 SRGB : 1 = 1; // [R Texture.srgb]
	uint8 VirtualTextureStreaming : 1 = 0; // [R Texture.virtual_texture_streaming]
	uint8 NeverStream : 1 = 0; // [R Texture.never_stream]
};
