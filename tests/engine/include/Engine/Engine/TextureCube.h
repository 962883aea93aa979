#pragma once // [P Mcp McpAutomationBridge_LightingHandlers.cpp]
#include "Engine/Texture.h"

class UTextureCube : public UTexture // [R TextureCube]
{
	STANDIN_CLASS(UTextureCube, UTexture)
};
