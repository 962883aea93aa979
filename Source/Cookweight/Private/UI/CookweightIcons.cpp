// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "UI/CookweightIcons.h"

#include "Brushes/SlateImageBrush.h"
#include "Interfaces/IPluginManager.h"
#include "Styling/AppStyle.h"
#include "Styling/SlateStyle.h"
#include "Styling/SlateStyleRegistry.h"

namespace CookweightIcons
{
static const TCHAR* const StyleName = TEXT("CookweightStyle");
static const TCHAR* const LogoName = TEXT("Cookweight.Logo");

static TSharedPtr<FSlateStyleSet> Style;

void Register()
{
	if (const TSharedPtr<IPlugin> Plugin = IPluginManager::Get().FindPlugin(TEXT("Cookweight")))
	{
		Style = MakeShared<FSlateStyleSet>(FName(StyleName));
		Style->Set(FName(LogoName), new FSlateImageBrush(Plugin->GetBaseDir() / TEXT("Resources/Icon32.png"), FVector2D(16.0, 16.0)));
		FSlateStyleRegistry::RegisterSlateStyle(*Style);
	}
}

void Unregister()
{
	if (Style.IsValid())
	{
		FSlateStyleRegistry::UnRegisterSlateStyle(*Style);
		Style.Reset();
	}
}

FSlateIcon GetLogo()
{
	return FSlateIcon(FName(StyleName), FName(LogoName));
}

FSlateIcon FromEditor(const TCHAR* Name)
{
	return FSlateIcon(FAppStyle::GetAppStyleSetName(), FName(Name));
}
}
