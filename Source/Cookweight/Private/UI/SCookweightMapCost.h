// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"
#include "Library/CookweightRequest.h"
#include "Library/CookweightTask.h"
#include "Widgets/DeclarativeSyntaxSupport.h"
#include "Widgets/SCompoundWidget.h"

class FCookweightResult;
class FObjectPostSaveContext;
class SCookweightTable;
class STextBlock;
class UPackage;

/** The Map Cost tab: the maps, the selected map's assets, and the chain that pulls the selected asset in. */
class SCookweightMapCost : public SCompoundWidget
{
public:
	SLATE_BEGIN_ARGS(SCookweightMapCost) {}
	SLATE_END_ARGS()

	static void RegisterTab();
	static void UnregisterTab();

	/** Opens the tab, and selects a map if one is among these packages. */
	static void Open(const TArray<FString>& PackageNames);

	/** For changes that are not saves, such as a restored backup. */
	static void RefreshIfOpen();

	virtual ~SCookweightMapCost() override;

	void Construct(const FArguments& InArgs);
	virtual void Tick(const FGeometry& AllottedGeometry, double InCurrentTime, float InDeltaTime) override;

private:
	/** A table under its summary, and the background work that fills both. */
	struct FPane
	{
		TSharedRef<SWidget> Make(const TSharedRef<SCookweightTable>& InTable);
		void Show(const TSharedPtr<FCookweightResult>& NewResult);
		void Clear();

		/** Whether a new result arrived. */
		bool Poll();

		FCookweightTask Task;
		TSharedPtr<FCookweightResult> Result;
		TSharedPtr<STextBlock> Summary;
		TSharedPtr<SCookweightTable> Table;
	};

	TSharedRef<SWidget> MakeToolbar();
	/** An action on the project and the chosen build. */
	FCookweightRequest MakeRequest(const TCHAR* Action) const;
	void Weigh();
	void SelectMap(const FString& PackageName);
	void SelectAsset(const FString& PackageName);
	void HandlePackageSaved(const FString& File, UPackage* Package, FObjectPostSaveContext Context);

	void ChooseBuild();
	void UseBuild(const FString& Folder);
	void Export();
	void OpenReport();
	void ShowProblems();
	bool WriteTo(const FString& File) const;

	FPane Maps;
	FPane Assets;
	FPane Chain;

	FString BuildFolder;
	FString SelectedMap;

	/** What to select when the maps next arrive. */
	TArray<FString> WantedMaps;

	/** Counts down to the next weighing, so that a burst of saves causes one. Unset when none is due. */
	TOptional<float> SecondsUntilWeighing = 0.0f;
};
