#include "Engine/Texture2D.h"
#include "Engine/TextureCube.h"
#include "StandIn/Reflection.h"
#include "State.h"
#include "UObject/Package.h"

using namespace FakeEngine;

#define FAKE_GROUP(Name) FAKE_NAME(TEXTUREGROUP_##Name)
#define FAKE_COMPRESSION(Name) FAKE_NAME(TC_##Name)
#define FAKE_MIP_SETTING(Name) FAKE_NAME(TMGS_##Name)

FAKE_ENUM(TextureGroup, STANDIN_TEXTURE_GROUPS(FAKE_GROUP))
FAKE_ENUM(TextureCompressionSettings, STANDIN_COMPRESSIONS(FAKE_COMPRESSION))
FAKE_ENUM(TextureMipGenSettings, STANDIN_MIP_SETTINGS(FAKE_MIP_SETTING))
FAKE_ENUM(ETextureCompressionQuality,
	FAKE_NAME(TCQ_Default) FAKE_NAME(TCQ_Lowest) FAKE_NAME(TCQ_Low) FAKE_NAME(TCQ_Medium) FAKE_NAME(TCQ_High) FAKE_NAME(TCQ_Highest))
FAKE_ENUM(TextureFilter, FAKE_NAME(TF_Nearest) FAKE_NAME(TF_Bilinear) FAKE_NAME(TF_Trilinear) FAKE_NAME(TF_Default))
FAKE_ENUM(TextureAddress, FAKE_NAME(TA_Wrap) FAKE_NAME(TA_Clamp) FAKE_NAME(TA_Mirror))
FAKE_ENUM(ETexturePowerOfTwoSetting::Type, {0, "None"}, {1, "PadToPowerOfTwo"}, {2, "PadToSquarePowerOfTwo"})

FAKE_STRUCT(FPerPlatformFloat, FAKE_VALUE(FPerPlatformFloat, Default))
FAKE_CLASS("Engine", UTexture, FAKE_VALUE(UTexture, MaxTextureSize), FAKE_VALUE(UTexture, LODBias),
	FAKE_VALUE(UTexture, CompressionSettings), FAKE_VALUE(UTexture, LODGroup), FAKE_VALUE(UTexture, MipGenSettings),
	FAKE_VALUE(UTexture, Filter), FAKE_VALUE(UTexture, PowerOfTwoMode), FAKE_VALUE(UTexture, Downscale),
	FAKE_VALUE(UTexture, AlphaCoverageThresholds), FAKE_VALUE(UTexture, bDoScaleMipsForAlphaCoverage),
	FAKE_BIT(UTexture, CompressionNoAlpha), FAKE_BIT(UTexture, bFlipGreenChannel), FAKE_BIT(UTexture, SRGB),
	FAKE_BIT(UTexture, VirtualTextureStreaming), FAKE_BIT(UTexture, NeverStream), FAKE_VALUE(UTexture, CompressionQuality),
	FAKE_BIT(UTexture, CompressionNone))
FAKE_CLASS("Engine", UTexture2D, FAKE_VALUE(UTexture2D, AddressX), FAKE_VALUE(UTexture2D, AddressY))
FAKE_CLASS("Engine", UTextureCube)

namespace
{
struct FFormat
{
	int64 BytesPerPixel;
	ETextureSourceFormat Source;
};

/** In the order of ERawImageFormat. */
const TArray<FFormat> Formats = {{1, TSF_G8}, {4, TSF_BGRA8}, {4, TSF_BGRE8}, {8, TSF_RGBA16}, {8, TSF_RGBA16F}, {16, TSF_RGBA32F},
	{2, TSF_G16}, {2, TSF_R16F}, {4, TSF_R32F}};
}

bool ERawImageFormat::GetFormatNeedsGammaSpace(Type Format) { return Format == G8 || Format == BGRA8; }
int64 FImageInfo::GetBytesPerPixel() const { return Formats[Format].BytesPerPixel; }

void FImage::Init(int32 X, int32 Y, ERawImageFormat::Type InFormat, EGammaSpace Gamma)
{
	if (Gamma != EGammaSpace::Linear && !ERawImageFormat::GetFormatNeedsGammaSpace(InFormat))
	{
		Complain(TEXT("An image whose format is always linear was given a gamma"));
	}
	static_cast<FImageInfo&>(*this) = {X, Y, 1, InFormat, Gamma};
	RawData.Init(0xcd, GetImageSizeBytes());
}

ETextureSourceFormat FTextureSource::GetFormat(int32) const { return IsValid() ? Formats[StandInImage.Format].Source : TSF_Invalid; }
bool FTextureSource::GetMipImage(FImage& OutImage, int32 Mip) { return GetMipImage(OutImage, 0, 0, Mip); }

// Only the first mip of the first block and layer is stored.
bool FTextureSource::GetMipImage(FImage& OutImage, int32 Block, int32 Layer, int32 Mip)
{
	Record(TEXT("ReadPixels"), StandInOwner->GetPackage()->GetName());
	if (!IsValid() || Block != 0 || Layer != 0 || Mip != 0)
	{
		return false;
	}
	OutImage = StandInImage;
	OutImage.GammaSpace =
		StandInOwner->SRGB && ERawImageFormat::GetFormatNeedsGammaSpace(OutImage.Format) ? EGammaSpace::sRGB : EGammaSpace::Linear;
	return true;
}

void FTextureSource::Init(const FImageView& Image)
{
	const FString Package = StandInOwner->GetPackage()->GetName();
	RecordOnGameThread(TEXT("WritePixels"), Package);
	if (!StandInOwner->bStandInEditing)
	{
		Complain(Package + TEXT(" had its source replaced outside PreEditChange and PostEditChange"));
	}
	if (StandInBlocks > 1 || StandInLayers > 1)
	{
		Complain(Package + TEXT(" lost blocks or layers when its source was replaced"));
	}
	static_cast<FImageInfo&>(StandInImage) = Image;
	StandInImage.RawData = TArray64<uint8>(static_cast<const uint8*>(Image.RawData), Image.GetImageSizeBytes());
	StandInMips = StandInLayers = StandInBlocks = 1;
}

void FTextureSource::Init(int32 X, int32 Y, int32 Slices, int32 Mips, ETextureSourceFormat Format, const uint8* Pixels)
{
	const int32 Raw = Formats.IndexOfByPredicate([Format](const FFormat& Each) { return Each.Source == Format; });
	const FImageInfo Info{X, Y, Slices, ERawImageFormat::Type(Raw), EGammaSpace::Linear};
	TArray64<uint8> Blank;
	Blank.SetNumZeroed(Pixels ? 0 : Info.GetImageSizeBytes());
	Init(FImageView(Info, Pixels ? const_cast<uint8*>(Pixels) : Blank.GetData()));
	StandInMips = Mips;
}

void UTexture::StandInSerialize(StandIn::FArchive& Archive)
{
	Super::StandInSerialize(Archive);
	FImage& Image = Source.StandInImage;
	Archive << Image.SizeX << Image.SizeY << Image.NumSlices << Image.Format << Image.RawData;
	Archive << Source.StandInMips << Source.StandInLayers << Source.StandInBlocks;
}
