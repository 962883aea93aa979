#pragma once // [P HotPatcher SCookersPage.cpp]

#include "CoreMinimal.h"

using FExecuteAction = TDelegate<void()>; // [P PC Pjc.cpp]
using FCanExecuteAction = TDelegate<bool()>; // [P PC SPjcTabAssetsCorrupted.cpp]

struct FUIAction // [P PC SPjcTabAssetsUnused.cpp]
{
	FUIAction(FExecuteAction Execute = {}, FCanExecuteAction CanExecute = {}) : ExecuteAction(MoveTemp(Execute)), CanExecuteAction(MoveTemp(CanExecute)) {} // [P Houdini AssetTypeActions_HoudiniAsset.cpp]

	FExecuteAction ExecuteAction; // [D Runtime/Slate/Framework/Commands/FUIAction@5.4]
	FCanExecuteAction CanExecuteAction; // [D Runtime/Slate/Framework/Commands/FUIAction@5.4]
};
