#include "FakeUi.h"
#include "HAL/PlatformTime.h"
#include "State.h"
#include "Styling/SlateBrush.h"
#include "Widgets/Docking/SDockTab.h"
#include "Widgets/Input/SSearchBox.h"
#include "Widgets/Layout/SConstraintCanvas.h"
#include "Widgets/Views/STableRow.h"

using namespace FakeEngine;

namespace
{
/** Looking at widgets ticks them by a second, except during Advance. */
float FrameSeconds = 1;

bool IsDrawn(const SWidget& Widget)
{
	const EVisibility Visibility = Widget.StandInVisibility.Get();
	return Visibility != EVisibility::Collapsed && Visibility != EVisibility::Hidden;
}

void Walk(SWidget& Widget, bool bClickableOnly, TArray<TSharedRef<SWidget>>& OutSeen)
{
	const bool bTakesClicks = Widget.IsEnabled() && Widget.StandInVisibility.Get() != EVisibility::HitTestInvisible;
	if (!IsDrawn(Widget) || (bClickableOnly && !bTakesClicks))
	{
		return;
	}
	OutSeen.Add(Widget.AsShared());
	Widget.Tick({State().WidgetSize}, FPlatformTime::Seconds(), FrameSeconds);
	Widget.StandInText.Get();
	Widget.StandInToolTip.Get();
	Widget.StandInColor.Get();
	if (const FSlateBrush* Brush = Widget.StandInBrush.Get())
	{
		// Reading it lets the sanitizer catch a brush that was freed.
		check(Brush->ImageSize.X >= 0);
	}
	for (const TSharedRef<SWidget>& Child : TArray<TSharedRef<SWidget>>(Widget.StandInChildren))
	{
		Walk(*Child, bClickableOnly, OutSeen);
	}
}

TSharedRef<STableViewBase> ListOf(SWidget& Root, int32 List)
{
	return StaticCastSharedRef<STableViewBase>(WidgetsOfKind(Root, TEXT("List"))[List]);
}

bool PressFirst(const TArray<TSharedRef<SWidget>>& Widgets, const FString* Text)
{
	for (const TSharedRef<SWidget>& Widget : Widgets)
	{
		if (Widget->StandInClick && (!Text || Texts(*Widget).Contains(*Text)))
		{
			Widget->StandInClick();
			return true;
		}
	}
	return false;
}

FString NameOfColor(const TAttribute<FSlateColor>& Given)
{
	if (!Given.IsSet() || Given.Get().StandInName)
	{
		return Given.IsSet() ? Given.Get().StandInName : "Foreground";
	}
	const FColor Color = Given.Get().StandInColor.ToFColor(true);
	FString Name = TEXT("#");
	for (const uint8 Channel : {Color.R, Color.G, Color.B})
	{
		Name.AppendChar(TEXT("0123456789ABCDEF")[Channel >> 4]).AppendChar(TEXT("0123456789ABCDEF")[Channel & 15]);
	}
	return Name;
}
}

TArray<TSharedRef<SWidget>> FakeEngine::ShownWidgets(SWidget& Root, bool bClickableOnly)
{
	TArray<TSharedRef<SWidget>> Seen;
	Walk(Root, bClickableOnly, Seen);
	return Seen;
}

TArray<TSharedRef<SWidget>> FakeEngine::WidgetsOfKind(SWidget& Root, FName Kind)
{
	return ShownWidgets(Root).FilterByPredicate([Kind](const TSharedRef<SWidget>& Widget) { return Widget->StandInKind == Kind; });
}

void FakeEngine::TickWidgets(float Seconds)
{
	const TGuardValue<float> Frame(FrameSeconds, Seconds);
	TArray<TSharedRef<SWidget>> Roots = WidgetsInMenus();
	for (const auto& Entry : FGlobalTabmanager::Get()->StandInSpawners)
	{
		if (Entry.Value.StandInTab)
		{
			Roots.Add(Entry.Value.StandInTab.ToSharedRef());
		}
	}
	for (const TSharedRef<SWidget>& Root : Roots)
	{
		ShownWidgets(*Root);
	}
}

void FakeEngine::ResizeWidgets(float Width, float Height) { State().WidgetSize = {Width, Height}; }

TArray<FString> FakeEngine::Texts(SWidget& Root)
{
	TArray<FString> All;
	for (const TSharedRef<SWidget>& Widget : ShownWidgets(Root))
	{
		All.Add(Widget->StandInText.Get().ToString());
	}
	All.Remove(FString());
	return All;
}

bool FakeEngine::Press(SWidget& Root, const FString& Text)
{
	TArray<TSharedRef<SWidget>> Widgets = ShownWidgets(Root, true);
	for (const TSharedRef<SWidget>& List : WidgetsOfKind(Root, TEXT("List")))
	{
		if (const TSharedPtr<SHeaderRow> Header = StaticCastSharedRef<STableViewBase>(List)->GetHeaderRow())
		{
			Widgets.Append(ShownWidgets(*Header));
		}
	}
	return PressFirst(Widgets, &Text);
}

TArray<TArray<FString>> FakeEngine::Rows(SWidget& Root, int32 List)
{
	TArray<TArray<FString>> All;
	for (const TSharedRef<SWidget>& Row : ListOf(Root, List)->StandInChildren)
	{
		All.Add(Texts(*Row));
	}
	return All;
}

bool FakeEngine::PressInRow(SWidget& Root, int32 Row, int32 List)
{
	return PressFirst(ShownWidgets(*ListOf(Root, List)->StandInChildren[Row], true), nullptr);
}
void FakeEngine::ClickRow(SWidget& Root, int32 Row, int32 List, bool bTwice) { ListOf(Root, List)->StandInClickRow(Row, bTwice); }

void FakeEngine::SelectRows(SWidget& Root, const TArray<int32>& Chosen, int32 List) { ListOf(Root, List)->StandInSelectRows(Chosen); }
TArray<int32> FakeEngine::SelectedRows(SWidget& Root, int32 List) { return ListOf(Root, List)->StandInSelectedRows(); }
TArray<FString> FakeEngine::ColumnLabels(SWidget& Root, int32 List) { return Texts(*ListOf(Root, List)->GetHeaderRow()); }

TSharedPtr<SWidget> FakeEngine::OpenRowMenu(SWidget& Root, int32 List)
{
	const FOnContextMenuOpening Open = ListOf(Root, List)->StandInOpenMenu;
	return Open.IsBound() ? Open.Execute() : nullptr;
}

TArray<FShownEntry> FakeEngine::MenuEntries(SWidget& Menu)
{
	TArray<FShownEntry> Entries;
	for (const TSharedRef<SWidget>& Entry : WidgetsOfKind(Menu, TEXT("MenuEntry")))
	{
		const FSlateBrush* Icon = Entry->StandInBrush.Get();
		Entries.Add({Entry->StandInText.Get().ToString(), Entry->StandInToolTip.Get().ToString(), Icon ? Icon->StandInName : FString(),
			Entry->IsEnabled()});
	}
	return Entries;
}

void FakeEngine::TypeInSearch(SWidget& Root, const FString& Text, bool bEnter)
{
	const TSharedRef<SSearchBox> Box = StaticCastSharedRef<SSearchBox>(WidgetsOfKind(Root, TEXT("Search"))[0]);
	Box->SetText(FText::FromString(Text));
	if (bEnter)
	{
		Box->StandInSetup._OnTextCommitted.ExecuteIfBound(Box->GetText(), ETextCommit::OnEnter);
	}
}

FString FakeEngine::ColorOfText(SWidget& Root, const FString& Text)
{
	for (const TSharedRef<SWidget>& Widget : ShownWidgets(Root))
	{
		if (Widget->StandInText.Get().ToString() == Text)
		{
			return NameOfColor(Widget->StandInColor);
		}
	}
	return {};
}

TArray<FString> FakeEngine::ToolTips(SWidget& Root)
{
	TArray<FString> All;
	for (const TSharedRef<SWidget>& Widget : ShownWidgets(Root))
	{
		All.Add(Widget->StandInToolTip.Get().ToString());
		if (Widget->StandInKind == FName("List") && StaticCastSharedRef<STableViewBase>(Widget)->GetHeaderRow())
		{
			All.Append(ToolTips(*StaticCastSharedRef<STableViewBase>(Widget)->GetHeaderRow()));
		}
	}
	All.Remove(FString());
	return All;
}

TArray<FShownPicture> FakeEngine::ShownPictures(SWidget& Root)
{
	TArray<FShownPicture> Pictures;
	for (const TSharedRef<SWidget>& Image : WidgetsOfKind(Root, TEXT("Image")))
	{
		const FSlateBrush* Brush = Image->StandInBrush.Get();
		if (Brush && !Brush->StandInPixels.IsEmpty())
		{
			Pictures.Add({int32(Brush->ImageSize.X), int32(Brush->ImageSize.Y), Brush->StandInPixels});
		}
	}
	return Pictures;
}

TArray<FShownBox> FakeEngine::CanvasBoxes(SWidget& Root)
{
	const FVector2f Size = State().WidgetSize;
	TArray<FShownBox> Boxes;
	for (const TSharedRef<SWidget>& Slot : TArray<TSharedRef<SWidget>>(WidgetsOfKind(Root, TEXT("Canvas"))[0]->StandInChildren))
	{
		const StandIn::SAnchored& Placed = static_cast<StandIn::SAnchored&>(*Slot);
		const FAnchors Anchors = Placed.Anchors.Get();
		const FMargin Offset = Placed.Offset.Get();
		const TArray<TSharedRef<SWidget>> Borders = WidgetsOfKind(*Slot, TEXT("Border"));
		FShownBox& Box = Boxes.AddDefaulted_GetRef();
		Box.Minimum = Anchors.Minimum;
		Box.Maximum = Anchors.Maximum;
		// Along an axis on which the anchors meet, the offset is a place and a size. Otherwise it is two margins.
		Box.Pixels.X =
			Box.Minimum.X == Box.Maximum.X ? Offset.Right : (Box.Maximum.X - Box.Minimum.X) * Size.X - Offset.Left - Offset.Right;
		Box.Pixels.Y =
			Box.Minimum.Y == Box.Maximum.Y ? Offset.Bottom : (Box.Maximum.Y - Box.Minimum.Y) * Size.Y - Offset.Top - Offset.Bottom;
		Box.Color = Borders.IsEmpty() ? FString() : NameOfColor(Borders[0]->StandInColor);
		Box.Texts = Texts(*Slot);
		Box.ToolTips = ToolTips(*Slot);
	}
	return Boxes;
}

bool FakeEngine::PressBox(SWidget& Root, int32 Box)
{
	return PressFirst(ShownWidgets(*WidgetsOfKind(Root, TEXT("Canvas"))[0]->StandInChildren[Box], true), nullptr);
}
