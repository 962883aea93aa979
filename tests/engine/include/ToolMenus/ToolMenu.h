#pragma once // [P Flow FlowAssetToolbar.cpp]

#include "ToolMenuSection.h"

class UToolMenu : public UObject // [R ToolMenu]
{
	STANDIN_CLASS(UToolMenu, UObject)
	FToolMenuSection& FindOrAddSection(FName Section); // [D Developer/ToolMenus/UToolMenu/FindOrAddSection]
	FToolMenuSection& AddSection(FName Section, const TAttribute<FText>& Label = {}); // [P Voxel SVoxelEditorViewport.cpp]

	FToolMenuSection* FindSection(FName Section); // [P Plastic SPlasticSourceControlChangesetsWidget.cpp]
	bool ContainsEntry(FName Entry) const; // [D Developer/ToolMenus/UToolMenu/ContainsEntry@5.5]
	template <typename T> T* FindContext() const { return Cast<T>(StandInContext); } // [P Voxel SVoxelEditorViewport.cpp]
	TArray<UObject*> StandInReferences() const override { return {StandInContext}; }
	TArray<FToolMenuSection> StandInSections;
	UObject* StandInContext = nullptr;
};
