#pragma once

#include <cstddef>
#include <initializer_list>
#include <new>
#include <type_traits>

#if !defined(STANDIN_ENGINE_MINOR) || STANDIN_ENGINE_MINOR < 3 || STANDIN_ENGINE_MINOR > 8
#error "Choose an engine from 5.3 to 5.8 with -DSTANDIN_ENGINE_MINOR=3 to 8"
#endif

#ifndef PLATFORM_WINDOWS
#define PLATFORM_WINDOWS 0
#endif
#ifndef PLATFORM_MAC
#define PLATFORM_MAC 0
#endif
#define PLATFORM_LINUX (!PLATFORM_WINDOWS && !PLATFORM_MAC)
#define WITH_EDITOR 1
#define WITH_EDITORONLY_DATA 1
#define WITH_DEV_AUTOMATION_TESTS 1
#define FORCEINLINE inline
#define TEXT(Literal) STANDIN_JOIN_TOKENS(u, Literal)
#define STANDIN_JOIN_TOKENS(A, B) A##B
#define STANDIN_JOIN(A, B) STANDIN_JOIN_TOKENS(A, B)

using int8 = signed char;
using int16 = short;
using int32 = int;
using int64 = long long;
using uint8 = unsigned char;
using uint16 = unsigned short;
using uint32 = unsigned int;
using uint64 = unsigned long long;
using SIZE_T = std::size_t;
using UPTRINT = unsigned long long;
using ANSICHAR = char;
using TCHAR = char16_t;
enum UTF8CHAR : unsigned char {};
