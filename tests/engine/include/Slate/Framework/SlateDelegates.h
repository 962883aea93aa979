#pragma once // [P Voxel VoxelCoreEditorMinimal.h]

#include "Input/Reply.h"
#include "Types/SlateEnums.h"

class SWidget;

using FOnClicked = TDelegate<FReply()>; // [P Voxel SVoxelDetailWidgets.h]
using FOnTextChanged = TDelegate<void(const FText&)>; // [D Runtime/Slate/Widgets/Input/SEditableTextBox@5.1]
using FOnTextCommitted = TDelegate<void(const FText&, ETextCommit::Type)>; // [P Cesium CesiumVoxelShaderBuilder.cpp]
using FOnContextMenuOpening = TDelegate<TSharedPtr<SWidget>()>; // [P Houdini SHoudiniToolsPanel.h]
