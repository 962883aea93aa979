#pragma once // [D Runtime/ImageCore/FImage]

#include "CoreMinimal.h"

namespace ERawImageFormat
{
enum Type : uint8 { G8, BGRA8, BGRE8, RGBA16, RGBA16F, RGBA32F, G16, R16F, R32F, MAX, Invalid = 0xff }; // [U]
bool GetFormatNeedsGammaSpace(Type Format); // [D Runtime/ImageCore/ERawImageFormat__GetFormatNeedsG-@5.3]
}

struct FImageInfo // [D Runtime/ImageCore/FImageInfo@5.2]
{
	int64 GetBytesPerPixel() const; // [P Houdini HoudiniToolsRuntimeUtils.cpp]
	int64 GetImageSizeBytes() const { return GetBytesPerPixel() * SizeX * SizeY * NumSlices; } // [P Houdini HoudiniToolsRuntimeUtils.cpp]

	int32 SizeX = 0; // [D Runtime/ImageCore/FImageInfo@5.2]
	int32 SizeY = 0; // [D Runtime/ImageCore/FImageInfo@5.2]
	int32 NumSlices = 0; // [D Runtime/ImageCore/FImageInfo@5.2]
	ERawImageFormat::Type Format = ERawImageFormat::BGRA8; // [D Runtime/ImageCore/FImageInfo@5.2]
	EGammaSpace GammaSpace = EGammaSpace::sRGB; // [D Runtime/ImageCore/FImageInfo@5.2]
};

struct FImageView : FImageInfo // [D Runtime/Engine/FTextureSource/Init]
{
	FImageView(const FImageInfo& Info, void* Pixels) : FImageInfo(Info), RawData(Pixels) {} // [D Runtime/ImageCore/FImageView/__ctor]

	void* RawData; // [D Runtime/ImageCore/FImageView@5.5]
};

struct FImage : FImageInfo // [D Runtime/ImageCore/FImage]
{
	FImage() = default; // [D Runtime/ImageCore/FImage]
	FImage(int32 X, int32 Y, ERawImageFormat::Type InFormat, EGammaSpace Gamma) { Init(X, Y, InFormat, Gamma); } // [D Runtime/ImageCore/FImage/__ctor]
	void Init(int32 X, int32 Y, ERawImageFormat::Type InFormat, EGammaSpace Gamma); // [D Runtime/ImageCore/FImage/Init/4@5.5]
	operator FImageView() const { return {*this, const_cast<uint8*>(RawData.GetData())}; } // [D Runtime/ImageCore/FImageCore__CopyImage]

	TArray64<uint8> RawData; // [D Runtime/ImageCore/FImage]
};
