#pragma once // [P Cesium GeoTransforms.h]

#include <cstddef>
#include <initializer_list>
#include <new>
#include <type_traits>

#if !defined(STANDIN_ENGINE_MINOR) || STANDIN_ENGINE_MINOR < 3 || STANDIN_ENGINE_MINOR > 8
#error "Choose an engine from 5.3 to 5.8 with -DSTANDIN_ENGINE_MINOR=3 to 8"
#endif

#ifndef PLATFORM_WINDOWS
#define PLATFORM_WINDOWS 0 // [P Monolith AnimationIndexer.cpp]
#endif
#ifndef PLATFORM_MAC
#define PLATFORM_MAC 0 // [P Monolith MonolithUpdateSubsystem.cpp]
#endif
#define PLATFORM_LINUX (!PLATFORM_WINDOWS && !PLATFORM_MAC) // [P Monolith MonolithUpdateSubsystem.cpp]
#define WITH_EDITOR 1 // [P PC PjcSubsystem.h]
#define WITH_EDITORONLY_DATA 1 // [P Cesium CesiumEncodedMetadataComponent.h]
#define WITH_DEV_AUTOMATION_TESTS 1 // [P Monolith UIAnimationBuilderTests.cpp]
#define FORCEINLINE inline // [P Cesium CesiumFeaturesMetadataComponent.cpp]
#define TEXT(Literal) STANDIN_JOIN_TOKENS(u, Literal) // [P PC PjcConstants.h]
#define STANDIN_JOIN_TOKENS(A, B) A##B
#define STANDIN_JOIN(A, B) STANDIN_JOIN_TOKENS(A, B)

using int8 = signed char; // [P Sentry SentryPlaygroundBlueprintUtils.cpp]
using int16 = short; // [P Monolith MonolithAudioAssetActions.cpp]
using int32 = int; // [P PC PjcConstants.h]
using int64 = long long; // [P PC PjcSubsystem.h]
using uint8 = unsigned char; // [P Cesium CesiumFeaturesMetadataViewer.h]
using uint16 = unsigned short; // [P Cesium CesiumGltfComponent.cpp]
using uint32 = unsigned int; // [P PC PjcStyles.h]
using uint64 = unsigned long long; // [P Cesium CesiumMetadataValue.h]
using SIZE_T = std::size_t; // [P Cesium CesiumBoundingVolumeComponent.cpp]
using UPTRINT = unsigned long long; // [P Mcp McpBridgeWebSocket.h]
using ANSICHAR = char; // [P Cesium CesiumEditor.cpp]
using TCHAR = char16_t; // [P PC PjcSubsystem.cpp]
enum UTF8CHAR : unsigned char {}; // [P Monolith MonolithUIStyleService.cpp]
