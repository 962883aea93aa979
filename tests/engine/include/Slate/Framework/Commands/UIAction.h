#pragma once

#include "CoreMinimal.h"

using FExecuteAction = TDelegate<void()>;
using FCanExecuteAction = TDelegate<bool()>;

struct FUIAction
{
	FUIAction(FExecuteAction Execute = {}, FCanExecuteAction CanExecute = {}) : ExecuteAction(MoveTemp(Execute)), CanExecuteAction(MoveTemp(CanExecute)) {}

	FExecuteAction ExecuteAction;
	FCanExecuteAction CanExecuteAction;
};
