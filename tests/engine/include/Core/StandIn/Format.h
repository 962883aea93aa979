#pragma once

#include "CoreTypes.h"

namespace StandIn
{
/** Not constexpr, so a call from the check below stops the compiler with this name. */
void FormatDoesNotMatchItsArguments();

template <typename T> constexpr char FormatKind()
{
	static_assert(std::is_scalar_v<T>, "Only numbers and pointers can be formatted: write *String");
	if (std::is_convertible_v<T, const TCHAR*>) { return 's'; }
	if (std::is_pointer_v<T>) { return 'p'; }
	if (std::is_floating_point_v<T>) { return 'f'; }
	return sizeof(T[1]) > 4 ? 'l' : 'd';
}

/** A format that is a literal and whose specifiers match Args. */
template <typename... Args> struct TFormat
{
	template <SIZE_T Length> consteval TFormat(const TCHAR (&Literal)[Length]) : Text(Literal)
	{
		const char Kinds[] = {FormatKind<Args>()..., 0};
		int32 Next = 0;
		for (const TCHAR* At = Literal; *At; ++At)
		{
			if (*At != '%' || *++At == '%') { continue; }
			while (*At == '-' || *At == '+' || *At == '.' || (*At >= '0' && *At <= '9')) { ++At; }
			char Wanted = 'd';
			for (; *At == 'l'; ++At) { Wanted = 'l'; }
			if (*At == 's' || *At == 'p') { Wanted = char(*At); }
			if (*At == 'f' || *At == 'g') { Wanted = 'f'; }
			if (Kinds[Next++] != Wanted) { FormatDoesNotMatchItsArguments(); }
		}
		if (Kinds[Next] != 0) { FormatDoesNotMatchItsArguments(); }
	}
	const TCHAR* Text;
};
}
