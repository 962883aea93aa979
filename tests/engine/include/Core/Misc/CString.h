#pragma once

#include "CoreTypes.h"

namespace ESearchCase
{
enum Type { CaseSensitive, IgnoreCase };
}
namespace ESearchDir
{
enum Type { FromStart, FromEnd };
}

struct FCString
{
	static int32 Strlen(const TCHAR* Text);
	static int32 Atoi(const TCHAR* Text);
	static int64 Atoi64(const TCHAR* Text);
	static double Atod(const TCHAR* Text);
};

struct FCStringAnsi
{
	static int32 Strlen(const ANSICHAR* Text);
};
