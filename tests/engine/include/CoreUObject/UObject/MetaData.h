#pragma once // [P Houdini HoudiniMaterialTranslator.cpp]
#include "UObject/Package.h"

/** Saved with its package. Setting a value does not dirty the package. */
class STANDIN_META_DATA // [P Mcp McpAutomationBridge_AssetWorkflowHandlers.cpp]
{
public:
	bool HasValue(const UObject* Object, const TCHAR* Key) { return StandInValues.Contains(KeyOf(Object, Key)); } // [P Houdini HoudiniMaterialTranslator.cpp]
	const FString& GetValue(const UObject* Object, const TCHAR* Key) { return HasValue(Object, Key) ? StandInValues[KeyOf(Object, Key)] : Nothing; } // [P Houdini HoudiniMaterialTranslator.cpp]
	void SetValue(const UObject* Object, const TCHAR* Key, const TCHAR* Value) { StandInValues.Add(KeyOf(Object, Key), Value); } // [P Mcp McpAutomationBridge_AssetWorkflowHandlers.cpp]
	TMap<FString, FString> StandInValues;

private:
	static FString KeyOf(const UObject* Object, const TCHAR* Key) { return Object->GetName() / Key; }
	FString Nothing;
};
