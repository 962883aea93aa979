// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/SCookweightPictures.h"

#include "Brushes/SlateDynamicImageBrush.h"
#include "CoreGlobals.h"
#include "Library/CookweightResult.h"
#include "Library/CookweightText.h"
#include "UI/CookweightWidgets.h"
#include "Widgets/Images/SImage.h"
#include "Widgets/Layout/SScaleBox.h"
#include "Widgets/SBoxPanel.h"
#include "Widgets/Text/STextBlock.h"

#define LOCTEXT_NAMESPACE "Cookweight"

namespace CookweightPictures
{
static constexpr float SecondsOfRest = 0.2f;
static constexpr float SecondsBeforeProgress = 0.5f;

/** Null if the renderer refuses it. */
static TSharedPtr<FSlateDynamicImageBrush> MakeBrush(const cw_picture& Picture)
{
	// The renderer finds a picture by its name, and would show an old one under a name that it has seen.
	static int32 NumMade = 0;
	const FName Name(*FString::Printf(TEXT("CookweightPicture_%d"), ++NumMade));
	TArray<uint8> Bgra;
	Bgra.Append(Picture.bgra, static_cast<int32>(Picture.width * Picture.height * 4));
	return FSlateDynamicImageBrush::CreateWithImageData(Name, FVector2D(Picture.width, Picture.height), Bgra);
}
}

void SCookweightPictures::Construct(const FArguments& /*InArgs*/)
{
	using namespace CookweightWidgets;

	const auto Flip = [this]()
	{
		bIsFlipped = !bIsFlipped;
		Arrange();
	};
	const TSharedRef<SHorizontalBox> Bar = SNew(SHorizontalBox);
	AddToBar(*Bar,
		MakeButton(LOCTEXT("Flip", "Flip"), LOCTEXT("FlipTip", "Swap before and after in place, which shows the smallest difference."),
			Flip, [this]() { return CanFlip(); }));
	AddTextToBar(*Bar, [this]() { return Summary; });

	Strip = SNew(SHorizontalBox);
	const TSharedRef<SVerticalBox> Layout = SNew(SVerticalBox);
	Layout->AddSlot().AutoHeight().Padding(FMargin(2.0f))[Bar];
	Layout->AddSlot().FillHeight(1.0f)[Strip.ToSharedRef()];
	ChildSlot[Layout];
}

void SCookweightPictures::Ask(const FCookweightRequest& Request)
{
	Clear();
	Wanted = Request;
	// A widget's own tick is part of painting, where no progress dialog may open.
	const FTickerDelegate OnRest = FTickerDelegate::CreateSP(this, &SCookweightPictures::Draw);
	Timer = FTSTicker::GetCoreTicker().AddTicker(OnRest, CookweightPictures::SecondsOfRest);
	Summary = LOCTEXT("Drawing", "Drawing...");
}

bool SCookweightPictures::Draw(float /*DeltaTime*/)
{
	if (GIsSlowTask)
	{
		return true;
	}
	const FCookweightRequest Request = Wanted.GetValue();
	Wanted.Reset();
	Show(Request.Run(CookweightPictures::SecondsBeforeProgress));
	return false;
}

void SCookweightPictures::Clear()
{
	if (Wanted.IsSet())
	{
		FTSTicker::RemoveTicker(Timer);
	}
	Wanted.Reset();
	Strip->ClearChildren();
	Brushes.Empty();
	Result.Reset();
	Summary = FText::GetEmpty();
	bIsFlipped = false;
}

void SCookweightPictures::Show(const TSharedRef<FCookweightResult>& NewResult)
{
	Clear();
	Result = NewResult;
	Summary = FText::FromString(Result->GetSummary());
	for (const cw_picture& Picture : Result->GetPictures())
	{
		Brushes.Add(CookweightPictures::MakeBrush(Picture));
	}
	Arrange();
}

void SCookweightPictures::Arrange()
{
	Strip->ClearChildren();
	for (int32 Place = 0; Place < Brushes.Num(); ++Place)
	{
		const int32 Index = bIsFlipped ? Brushes.Num() - 1 - Place : Place;
		Strip->AddSlot().FillWidth(1.0f).Padding(FMargin(4.0f))[MakePicture(Index)];
	}
}

TSharedRef<SWidget> SCookweightPictures::MakePicture(int32 Index) const
{
	const cw_picture& Picture = Result->GetPictures()[Index];
	const TSharedRef<SVerticalBox> Layout = SNew(SVerticalBox);
	Layout->AddSlot().AutoHeight().HAlign(HAlign_Center)[SNew(STextBlock).Text(CookweightText::ToText(Picture.label))];
	if (const FSlateBrush* Brush = Brushes[Index].Get())
	{
		const TSharedRef<SWidget> Image = SNew(SScaleBox).Stretch(EStretch::ScaleToFit)[SNew(SImage).Image(Brush)];
		Layout->AddSlot().FillHeight(1.0f).Padding(FMargin(0.0f, 2.0f))[Image];
	}
	// Only the strip's captions wrap, since a flip must not move its pictures.
	const FText Caption = CookweightText::ToText(Picture.caption);
	const TSharedRef<SWidget> Text = SNew(STextBlock).Text(Caption).ToolTipText(Caption).AutoWrapText(!CanFlip());
	Layout->AddSlot().AutoHeight().HAlign(CanFlip() ? HAlign_Center : HAlign_Fill)[Text];
	return Layout;
}

bool SCookweightPictures::CanFlip() const
{
	return Result.IsValid() && Result->DoPicturesFlip();
}

#undef LOCTEXT_NAMESPACE
