#include "Brushes/SlateDynamicImageBrush.h"
#include "State.h"
#include "Styling/AppStyle.h"
#include "Styling/SlateStyleRegistry.h"
#include "Styling/StyleColors.h"
#include "Textures/SlateIcon.h"

using namespace FakeEngine;

namespace
{
TMap<FName, const ISlateStyle*> RegisteredStyles;

TSet<FString>& LivePictures()
{
	static TSet<FString>& Names = *new TSet<FString>;
	return Names;
}

float DecodeSrgb(uint8 Byte)
{
	const float Value = float(Byte) / 255;
	return Value <= 0.04045f ? Value / 12.92f : __builtin_powf((Value + 0.055f) / 1.055f, 2.4f);
}

uint8 EncodeChannel(float Linear, bool bSRGB)
{
	float Value = FMath::Clamp(Linear, 0.0f, 1.0f);
	if (bSRGB)
	{
		Value = Value <= 0.0031308f ? Value * 12.92f : 1.055f * __builtin_powf(Value, 1 / 2.4f) - 0.055f;
	}
	return uint8(__builtin_lroundf(Value * 255));
}
}

const FLinearColor FLinearColor::White(1, 1, 1);
const FLinearColor FLinearColor::Black(0, 0, 0);
const FLinearColor FLinearColor::Transparent(0, 0, 0, 0);
const FSlateColor FStyleColors::Success = FSlateColor::StandInNamed("Success");
const FSlateColor FStyleColors::Warning = FSlateColor::StandInNamed("Warning");
const FSlateColor FStyleColors::Error = FSlateColor::StandInNamed("Error");

FLinearColor::FLinearColor(const FColor& Color)
	: FLinearColor(DecodeSrgb(Color.R), DecodeSrgb(Color.G), DecodeSrgb(Color.B), float(Color.A) / 255)
{
}

FColor FLinearColor::ToFColor(bool bSRGB) const
{
	return {EncodeChannel(R, bSRGB), EncodeChannel(G, bSRGB), EncodeChannel(B, bSRGB), EncodeChannel(A, false)};
}

const ISlateStyle& FAppStyle::Get()
{
	static ISlateStyle Style;
	Style.StandInName = TEXT("EditorStyle");
	return Style;
}

const FSlateBrush* ISlateStyle::GetBrush(FName Name) const
{
	if (!StandInBrushes.Contains(Name))
	{
		if (this != &FAppStyle::Get())
		{
			Complain(StandInName.ToString() + TEXT(" has no brush named ") + Name.ToString());
		}
		StandInBrushes.Add(Name, MakeUnique<FSlateBrush>())->StandInName = Name.ToString();
	}
	return StandInBrushes[Name].Get();
}

void FSlateStyleRegistry::RegisterSlateStyle(const ISlateStyle& Style)
{
	check(!RegisteredStyles.Contains(Style.GetStyleSetName()));
	RegisteredStyles.Add(Style.GetStyleSetName(), &Style);
}

void FSlateStyleRegistry::UnRegisterSlateStyle(const ISlateStyle& Style) { RegisteredStyles.Remove(Style.GetStyleSetName()); }

void FakeEngine::CheckStylesReleased()
{
	for (const auto& Style : RegisteredStyles)
	{
		Complain(TEXT("A style is still registered after its module stopped: ") + Style.Key.ToString());
	}
	RegisteredStyles.Empty();
}

const FSlateBrush* FakeEngine::BrushOf(const FSlateIcon& Icon)
{
	if (Icon.StandInStyleSet.IsNone())
	{
		return nullptr;
	}
	const bool bEditors = Icon.StandInStyleSet == FAppStyle::GetAppStyleSetName();
	const ISlateStyle* Style = bEditors ? &FAppStyle::Get() : RegisteredStyles.FindRef(Icon.StandInStyleSet);
	if (!Style)
	{
		Complain(TEXT("An icon's style is not registered: ") + Icon.StandInStyleSet.ToString());
		return nullptr;
	}
	return Style->GetBrush(Icon.StandInStyle);
}

// The renderer knows a picture by its name, so two of one name would show the same pixels.
TSharedPtr<FSlateDynamicImageBrush> FSlateDynamicImageBrush::CreateWithImageData(
	FName Name, const UE::Slate::FDeprecateVector2DParameter& Size, const TArray<uint8>& Pixels)
{
	NeedGameThread(TEXT("CreateWithImageData"));
	if (IsRunningCommandlet() || Pixels.IsEmpty())
	{
		return nullptr;
	}
	if (Pixels.Num() != int32(Size.X) * int32(Size.Y) * 4)
	{
		Complain(Name.ToString() + TEXT(" does not have four bytes for each pixel"));
	}
	if (LivePictures().Contains(Name.ToString()))
	{
		Complain(TEXT("Two pictures are named ") + Name.ToString());
	}
	LivePictures().Add(Name.ToString());
	const TSharedRef<FSlateDynamicImageBrush> Brush = MakeShared<FSlateDynamicImageBrush>();
	Brush->StandInName = Name.ToString();
	Brush->StandInPixels = Pixels;
	Brush->ImageSize = {Size};
	return Brush;
}

FSlateDynamicImageBrush::~FSlateDynamicImageBrush() { LivePictures().Remove(StandInName); }
