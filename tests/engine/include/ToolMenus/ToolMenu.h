#pragma once // [P Flow FlowAssetToolbar.cpp]

#include "ToolMenuSection.h"

class UToolMenu : public UObject // [R ToolMenu]
{
public:
	FToolMenuSection& FindOrAddSection(FName Section); // [D Developer/ToolMenus/UToolMenu/FindOrAddSection]
	FToolMenuSection& AddSection(FName Section, const TAttribute<FText>& Label = {}); // [P Voxel SVoxelEditorViewport.cpp]

	template <typename T> T* FindContext() const { return Cast<T>(StandInContext); } // [P Voxel SVoxelEditorViewport.cpp]
	TArray<FToolMenuSection> StandInSections;
	UObject* StandInContext = nullptr;
};
