#pragma once // [U]

#include "HAL/Platform.h"

// NOLINTBEGIN(bugprone-macro-parentheses): the arguments are types and names
#define UE_DEPRECATED(Version, Message) [[deprecated(Message)]] // [P Cesium CesiumEncodedMetadataComponent.h]
#define PRAGMA_DISABLE_DEPRECATION_WARNINGS _Pragma("GCC diagnostic push") _Pragma("GCC diagnostic ignored \"-Wdeprecated-declarations\"") // [P Cesium CesiumIonServerManager.cpp]
#define PRAGMA_ENABLE_DEPRECATION_WARNINGS _Pragma("GCC diagnostic pop") // [P Cesium CesiumIonServerManager.cpp]
#define THIRD_PARTY_INCLUDES_START // [P Cesium CesiumEditor.cpp]
#define THIRD_PARTY_INCLUDES_END // [P Cesium CesiumEditor.cpp]
#define UE_NONCOPYABLE(Type) /* [P Voxel VoxelBufferPool.h] */ \
	Type(Type&&) = delete; \
	Type(const Type&) = delete; \
	Type& operator=(const Type&) = delete; \
	Type& operator=(Type&&) = delete;
// NOLINTEND(bugprone-macro-parentheses)

enum { INDEX_NONE = -1 }; // [P UeMcp BridgeServer.cpp]
enum EForceInit { ForceInit, ForceInitToZero }; // [P Houdini HoudiniInputTranslator.cpp]
