// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"

class UObject;
struct FPropertyChangedEvent;

/**
 * Follows the settings file. The engine reads it only at startup, so after a sync Project Settings would show old values,
 * and write them back with the next edit.
 */
class FCookweightSettingsWatch : public TSharedFromThis<FCookweightSettingsWatch>
{
public:
	void Start();
	void Tick(float DeltaTime);

private:
	void HandlePropertyChanged(UObject* Object, FPropertyChangedEvent& Event);

	FString KnownText;
	float SecondsSinceLook = 0.0f;
	bool bWasEditedHere = false;
};
