#pragma once

#include "Internationalization/Text.h"

namespace EAppMsgType
{
enum Type { Ok, YesNo, OkCancel };
}
namespace EAppReturnType
{
enum Type { No, Yes, Cancel, Ok };
}

struct FMessageDialog
{
	static EAppReturnType::Type Open(EAppMsgType::Type Type, const FText& Message);
	static EAppReturnType::Type Open(EAppMsgType::Type Type, const FText& Message, const FText& Title);
};
