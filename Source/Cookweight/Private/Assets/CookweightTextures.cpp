// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Assets/CookweightTextures.h"

#include "Assets/CookweightAssetProperties.h"
#include "Assets/CookweightPackages.h"
#include "Engine/Texture.h"
#include "ImageCore.h"
#include "Library/CookweightText.h"
#include "Misc/App.h"

namespace CookweightTextures
{
static const TCHAR* GetFormatName(const FTextureSource& Source)
{
	switch (Source.GetFormat())
	{
	case TSF_G8:
		return TEXT("TSF_G8");
	case TSF_G16:
		return TEXT("TSF_G16");
	case TSF_BGRA8:
		return TEXT("TSF_BGRA8");
	case TSF_BGRE8:
		return TEXT("TSF_BGRE8");
	case TSF_RGBA16:
		return TEXT("TSF_RGBA16");
	case TSF_RGBA16F:
		return TEXT("TSF_RGBA16F");
	case TSF_RGBA32F:
		return TEXT("TSF_RGBA32F");
	case TSF_R16F:
		return TEXT("TSF_R16F");
	case TSF_R32F:
		return TEXT("TSF_R32F");
	default:
		return TEXT("TSF_Invalid");
	}
}

FString Describe(UTexture& Texture, TArrayView<const char* const> PropertyNames, FCookweightStrings& Strings, cw_pairs& OutValues)
{
	const FTextureSource& Source = Texture.Source;
	if (!Source.IsValid())
	{
		return TEXT("it has no source pixels");
	}
	CookweightAssetProperties::Read(Texture, PropertyNames, Strings);
	const auto AddCount = [&Strings](const TCHAR* Name, int64 Count) { Strings.AddPair(Name, FString::Printf(TEXT("%lld"), Count)); };
	AddCount(TEXT("SizeX"), Source.GetSizeX());
	AddCount(TEXT("SizeY"), Source.GetSizeY());
	AddCount(TEXT("NumMips"), Source.GetNumMips());
	AddCount(TEXT("NumSlices"), Source.GetNumSlices());
	AddCount(TEXT("NumLayers"), Source.GetNumLayers());
	AddCount(TEXT("NumBlocks"), Source.GetNumBlocks());
	Strings.AddPair(TEXT("Format"), GetFormatName(Source));
	Strings.AddPair(TEXT("Class"), Texture.GetClass()->GetName());
	OutValues = Strings.GetPairs();
	return FString();
}

FString ReadPixels(UTexture& Texture, FImage& Pixels, cw_image& OutImage)
{
	if (!Texture.Source.GetMipImage(Pixels, 0))
	{
		return TEXT("the engine could not read its source pixels");
	}
	OutImage.width = static_cast<uint32_t>(Pixels.SizeX);
	OutImage.height = static_cast<uint32_t>(Pixels.SizeY);
	OutImage.bytes = Pixels.RawData.GetData();
	OutImage.byte_count = static_cast<size_t>(Pixels.RawData.Num());
	return FString();
}

bool ReadBuiltSize(const UTexture& Texture, uint32_t& OutWidth, uint32_t& OutHeight)
{
	OutWidth = static_cast<uint32_t>(Texture.GetSurfaceWidth());
	OutHeight = static_cast<uint32_t>(Texture.GetSurfaceHeight());
	return FApp::CanEverRender() && OutWidth > 0 && OutHeight > 0;
}

FString Write(UTexture& Texture, const cw_pairs& Properties, const cw_image* NewSource)
{
	FCookweightPackages::BeginEdit(Texture);
	if (NewSource != nullptr)
	{
		const int32 Width = static_cast<int32>(NewSource->width);
		const int32 Height = static_cast<int32>(NewSource->height);
		Texture.Source.Init(Width, Height, /*NumSlices*/ 1, /*NumMips*/ 1, Texture.Source.GetFormat(), NewSource->bytes);
	}
	FString Error = CookweightAssetProperties::Set(Texture, Properties);
	FCookweightPackages::EndEdit(Texture);
	return Error;
}
}
