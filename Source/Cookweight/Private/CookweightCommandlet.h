// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "Commandlets/Commandlet.h"
#include "CoreMinimal.h"

#include "CookweightCommandlet.generated.h"

/** UnrealEditor-Cmd MyGame.uproject -run=Cookweight -Action=Textures -Path=/Game/Props -Apply */
UCLASS()
class UCookweightCommandlet : public UCommandlet
{
	GENERATED_BODY()

public:
	UCookweightCommandlet();

	virtual int32 Main(const FString& Params) override;
};
