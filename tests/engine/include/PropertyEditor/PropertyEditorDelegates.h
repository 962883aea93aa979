#pragma once // [P Flow FlowEditorModule.h]
#include "UObject/UnrealType.h"

struct FPropertyAndParent // [P Houdini HoudiniEditorTestUtils.cpp]
{
	const FProperty& Property; // [P Houdini HoudiniEditorTestUtils.cpp]
};

using FIsPropertyVisible = TDelegate<bool(const FPropertyAndParent&)>; // [D Editor/PropertyEditor/IDetailsView/SetIsPropertyVisibleDelegate@5.5]
using FOnFinishedChangingProperties = TMulticastDelegate<void(const FPropertyChangedEvent&)>; // [D Editor/PropertyEditor/IStructureDetailsView]
