#pragma once // [P Cesium CesiumSourceControl.cpp]

#include "Internationalization/Text.h"

namespace EAppMsgType
{
enum Type { Ok, YesNo, OkCancel }; // [P UeMcp DialogHandlers.cpp]
}
namespace EAppReturnType
{
enum Type { No, Yes, Cancel, Ok }; // [P UeMcp DialogHandlers.cpp]
}

struct FMessageDialog // [P PC SPjcTabAssetsCorrupted.cpp]
{
	static EAppReturnType::Type Open(EAppMsgType::Type Type, const FText& Message); // [P Cesium CesiumSourceControl.cpp]
	static EAppReturnType::Type Open(EAppMsgType::Type Type, const FText& Message, const FText& Title); // [P UeMcp DialogHandlers.cpp]
};
