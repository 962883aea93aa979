#pragma once // [D Runtime/SlateCore/FSlateDynamicImageBrush/__ctor]
#include "Styling/SlateBrush.h"

struct FSlateDynamicImageBrush : FSlateBrush // [D Runtime/SlateCore/FSlateDynamicImageBrush/__ctor]
{
	/** Takes BGRA. Null where nothing is drawn. */
	static TSharedPtr<FSlateDynamicImageBrush> CreateWithImageData(FName Name, const UE::Slate::FDeprecateVector2DParameter& Size, const TArray<uint8>& Pixels); // [P ImGui ImGuiContext.cpp]
	~FSlateDynamicImageBrush() override; // [U]
};
