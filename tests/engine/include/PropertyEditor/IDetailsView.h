#pragma once // [P Houdini HoudiniInputDetails.h]

#include "DetailsViewArgs.h"
#include "UObject/WeakObjectPtrTemplates.h"
#include "Widgets/SCompoundWidget.h"

class IDetailsView : public SCompoundWidget // [P Voxel VoxelDetailInterface.h]
{
public:
	/** Does not keep the object alive. */
	void SetObject(UObject* Object, bool /*bForceRefresh*/ = false) { StandInObject = Object; } // [P PC SPjcTabAssetsUnused.cpp]

	TWeakObjectPtr<UObject> StandInObject;
};
