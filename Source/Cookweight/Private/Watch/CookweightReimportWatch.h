// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"

class UObject;

/** Offers new LODs for reimported meshes whose LODs were made from the old geometry. A batch of reimports gets one prompt. */
class FCookweightReimportWatch : public TSharedFromThis<FCookweightReimportWatch>
{
public:
	void Tick(float DeltaTime);

private:
	void HandleReimport(UObject* Asset);
	void Prompt();

	bool bIsListening = false;
	TArray<FString> Reimported;
	float SecondsSinceReimport = 0.0f;
};
