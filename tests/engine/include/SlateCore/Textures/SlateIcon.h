#pragma once

#include "CoreMinimal.h"

struct FSlateIcon
{
	FSlateIcon() = default;
	FSlateIcon(FName /*StyleSet*/, FName /*Style*/) {}
};
