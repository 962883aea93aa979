// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/SCookweightTreemap.h"

#include "Library/CookweightResult.h"
#include "Library/CookweightText.h"
#include "Styling/AppStyle.h"
#include "Widgets/Input/SButton.h"
#include "Widgets/Layout/Anchors.h"
#include "Widgets/Layout/SBorder.h"
#include "Widgets/Layout/SConstraintCanvas.h"
#include "Widgets/Text/STextBlock.h"

void SCookweightTreemap::Construct(const FArguments& InArgs)
{
	OnSelected = InArgs._OnSelected;
	Canvas = SNew(SConstraintCanvas);
	ChildSlot[Canvas.ToSharedRef()];
}

void SCookweightTreemap::Tick(const FGeometry& AllottedGeometry, double InCurrentTime, float InDeltaTime)
{
	SCompoundWidget::Tick(AllottedGeometry, InCurrentTime, InDeltaTime);
	const FVector2D NewSize = AllottedGeometry.GetLocalSize();
	if (NewSize != Size)
	{
		Size = NewSize;
		LayOut();
	}
}

void SCookweightTreemap::Show(const TSharedPtr<FCookweightResult>& NewResult)
{
	Result = NewResult;
	LayOut();
}

void SCookweightTreemap::LayOut()
{
	Canvas->ClearChildren();
	const float Width = static_cast<float>(Size.X);
	const float Height = static_cast<float>(Size.Y);
	if (!Result.IsValid() || Width < 1.0f || Height < 1.0f)
	{
		return;
	}
	for (const cw_tile& Tile : Result->LayOutTreemap(Width, Height))
	{
		const FAnchors Corners(Tile.x / Width, Tile.y / Height, (Tile.x + Tile.width) / Width, (Tile.y + Tile.height) / Height);
		Canvas->AddSlot().Anchors(Corners).Offset(FMargin(0.0f))[MakeTile(Tile)];
	}
}

TSharedRef<SWidget> SCookweightTreemap::MakeTile(const cw_tile& Tile)
{
	// The tile that stands for all the small assets has no row.
	const bool bHasRow = Tile.row < static_cast<uint32>(Result->GetNumRows());
	const FString PackageName = bHasRow ? Result->GetPackageName(static_cast<int32>(Tile.row)) : FString();
	const FString Label = CookweightText::ToString(Tile.label);
	const auto Click = [this, bHasRow, PackageName]()
	{
		if (bHasRow)
		{
			OnSelected.ExecuteIfBound(PackageName);
		}
		return FReply::Handled();
	};
	const auto GetOutline = [this, bHasRow, PackageName]()
	{ return FSlateColor(bHasRow && PackageName == SelectedPackage ? FLinearColor::White : FLinearColor(0.0f, 0.0f, 0.0f)); };

	const FSlateBrush* Plain = FAppStyle::GetBrush(FName(TEXT("WhiteBrush")));
	const TSharedRef<SWidget> Text = SNew(STextBlock).Text(FText::FromString(Label)).ColorAndOpacity(FSlateColor(FLinearColor::White));
	const TSharedRef<SWidget> Button = SNew(SButton)
										   .ButtonStyle(FAppStyle::Get(), "NoBorder")
										   .ContentPadding(FMargin(3.0f))
										   .ToolTipText(FText::FromString(bHasRow ? Label + TEXT("\n") + PackageName : Label))
										   .OnClicked_Lambda(Click)[Text];
	const TSharedRef<SWidget> Face = SNew(SBorder)
										 .BorderImage(Plain)
										 .BorderBackgroundColor(FSlateColor(FLinearColor(FColor(Tile.red, Tile.green, Tile.blue))))
										 .Padding(FMargin(0.0f))
										 .Clipping(EWidgetClipping::ClipToBounds)[Button];
	return SNew(SBorder).BorderImage(Plain).BorderBackgroundColor_Lambda(GetOutline).Padding(FMargin(1.0f))[Face];
}
