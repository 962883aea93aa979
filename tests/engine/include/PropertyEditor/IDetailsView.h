#pragma once // [P Houdini HoudiniInputDetails.h]

#include "DetailsViewArgs.h"
#include "PropertyEditorDelegates.h"
#include "UObject/WeakObjectPtrTemplates.h"
#include "Widgets/SCompoundWidget.h"

class IDetailsView : public SCompoundWidget // [P Voxel VoxelDetailInterface.h]
{
public:
	/** Does not keep the object alive. */
	void SetObject(UObject* Object, bool bForceRefresh = false); // [P PC SPjcTabAssetsUnused.cpp]
	/** It is asked when the view is refreshed, and not after an edit. */
	void SetIsPropertyVisibleDelegate(FIsPropertyVisible IsVisible) { StandInIsVisible = MoveTemp(IsVisible); } // [D Editor/PropertyEditor/IDetailsView/SetIsPropertyVisibleDelegate@5.5]
	FOnFinishedChangingProperties& OnFinishedChangingProperties() { return StandInFinished; } // [P VoxelFree VoxelDataAssetEditorToolkit.cpp]
	void ForceRefresh(); // [P Houdini HoudiniEngineUtils.cpp]
	FIsPropertyVisible StandInIsVisible;
	FOnFinishedChangingProperties StandInFinished;
	TArray<FString> StandInShown;

	TWeakObjectPtr<UObject> StandInObject;
};
