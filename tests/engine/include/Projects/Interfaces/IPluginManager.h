#pragma once // [P PC PjcStyles.cpp]

#include "CoreMinimal.h"

class IPlugin // [P Cesium CesiumPanel.cpp]
{
public:
	FString GetBaseDir() const; // [P PC PjcStyles.cpp]
};

class IPluginManager // [P PC PjcStyles.cpp]
{
public:
	static IPluginManager& Get(); // [P PC PjcStyles.cpp]
	TSharedPtr<IPlugin> FindPlugin(const FString& Name); // [P PC PjcStyles.cpp]
};
