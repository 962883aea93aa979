#pragma once // [P Cesium Cesium3DTileset.cpp]

#include "Engine/Texture.h"

class UTexture2D : public UTexture // [R Texture2D]
{
	STANDIN_CLASS(UTexture2D, UTexture)

	TEnumAsByte<TextureAddress> AddressX; // [R Texture2D.address_x]
	TEnumAsByte<TextureAddress> AddressY; // [R Texture2D.address_y]
};
