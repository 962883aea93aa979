#pragma once // [P Cesium Cesium3DTilesetLifecycleEventReceiver.h]

#include "CoreMinimal.h"

class UClass;
class UObject;
class UPackage;
class UScriptStruct;
class FObjectInitializer;

enum EObjectFlags { RF_NoFlags = 0, RF_Public = 1, RF_Standalone = 2, RF_Transactional = 8, RF_ClassDefaultObject = 0x10, RF_Transient = 0x40 }; // [P Houdini HoudiniMaterialTranslator.cpp]
ENUM_CLASS_FLAGS(EObjectFlags)
enum EPropertyFlags : uint64 { CPF_None = 0, CPF_Edit = 1, CPF_BlueprintVisible = 4, CPF_Transient = 0x2000, CPF_Config = 0x4000 }; // [P UeMcp EditorHandlers.cpp]
ENUM_CLASS_FLAGS(EPropertyFlags)
enum ELoadFlags { LOAD_None = 0, LOAD_NoWarn = 2, LOAD_Quiet = 0x2000 }; // [P Houdini HoudiniInstanceTranslator.cpp]
enum ESaveFlags { SAVE_None = 0, SAVE_NoError = 1 }; // [P Claireon ClaireonTool_ReplaceStructUsage.cpp]

#define UCLASS(...) // [P PC PjcSubsystem.h]
#define USTRUCT(...) // [P PC PjcTypes.h]
#define UENUM(...) // [P Cesium Cesium3DTileset.h]
#define UMETA(...) // [P Cesium Cesium3DTileset.h]
#define UPROPERTY(...) // [P PC PjcSubsystem.h]
#define UFUNCTION(...) // [P PC PjcSubsystem.h]
#define UPARAM(...) // [P Cesium CesiumCameraManager.h]
#define GENERATED_BODY() STANDIN_JOIN(STANDIN_JOIN(CURRENT_FILE_ID, _), __LINE__) // [P PC PjcSubsystem.h]

#define STANDIN_CLASS(Class, Parent) \
public: \
	using Super = Parent; \
	using ThisClass = Class; \
	static UClass* StaticClass();
#define STANDIN_STRUCT() static UScriptStruct* StaticStruct();
