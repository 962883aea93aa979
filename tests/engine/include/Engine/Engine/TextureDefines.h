#pragma once // [D Runtime/Engine/ETextureSourceFormat]

#include "CoreMinimal.h"

#define STANDIN_TEXTURE_GROUPS(Op) \
	Op(World) Op(WorldNormalMap) Op(WorldSpecular) Op(Character) Op(CharacterNormalMap) Op(CharacterSpecular) Op(Weapon) Op(WeaponNormalMap) \
	Op(WeaponSpecular) Op(Vehicle) Op(VehicleNormalMap) Op(VehicleSpecular) Op(Cinematic) Op(Effects) Op(EffectsNotFiltered) Op(Skybox) Op(UI) \
	Op(Lightmap) Op(RenderTarget) Op(MobileFlattened) Op(ProcBuilding_Face) Op(ProcBuilding_LightMap) Op(Shadowmap) Op(ColorLookupTable)
#define STANDIN_COMPRESSIONS(Op) \
	Op(Default) Op(Normalmap) Op(Masks) Op(Grayscale) Op(Displacementmap) Op(VectorDisplacementmap) Op(HDR) Op(EditorIcon) Op(Alpha) \
	Op(DistanceFieldFont) Op(HDR_Compressed) Op(BC7) Op(HalfFloat)
#define STANDIN_MIP_SETTINGS(Op) \
	Op(FromTextureGroup) Op(SimpleAverage) Op(Sharpen0) Op(Sharpen1) Op(Sharpen2) Op(Sharpen3) Op(Sharpen4) Op(Sharpen5) Op(Sharpen6) \
	Op(Sharpen7) Op(Sharpen8) Op(Sharpen9) Op(Sharpen10) Op(NoMipmaps) Op(LeaveExistingMips)
#define STANDIN_GROUP(Name) TEXTUREGROUP_##Name,
#define STANDIN_COMPRESSION(Name) TC_##Name,
#define STANDIN_MIP_SETTING(Name) TMGS_##Name,

enum TextureGroup : int { STANDIN_TEXTURE_GROUPS(STANDIN_GROUP) }; // [R TextureGroup]
enum TextureCompressionSettings : int { STANDIN_COMPRESSIONS(STANDIN_COMPRESSION) }; // [R TextureCompressionSettings]
enum TextureMipGenSettings : int { STANDIN_MIP_SETTINGS(STANDIN_MIP_SETTING) }; // [R TextureMipGenSettings]
enum ETextureCompressionQuality : int { TCQ_Default, TCQ_Lowest, TCQ_Low, TCQ_Medium, TCQ_High, TCQ_Highest }; // [R TextureCompressionQuality]
enum TextureFilter : int { TF_Nearest, TF_Bilinear, TF_Trilinear, TF_Default }; // [R TextureFilter]
enum TextureAddress : int { TA_Wrap, TA_Clamp, TA_Mirror }; // [R TextureAddress]
enum ETextureSourceFormat : int { TSF_Invalid, TSF_G8, TSF_BGRA8, TSF_BGRE8, TSF_RGBA16, TSF_RGBA16F, TSF_RGBA8_DEPRECATED, TSF_RGBE8_DEPRECATED, TSF_G16, TSF_RGBA32F, TSF_R16F, TSF_R32F, TSF_MAX }; // [D Runtime/Engine/ETextureSourceFormat]

namespace ETexturePowerOfTwoSetting
{
enum Type : int { None, PadToPowerOfTwo, PadToSquarePowerOfTwo }; // [R TexturePowerOfTwoSetting]
}
