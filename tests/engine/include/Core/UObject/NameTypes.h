#pragma once // [P Cesium CesiumCustomization.h]

#include "Containers/UnrealString.h"

enum class EName : uint32 { None }; // [U]
inline constexpr EName NAME_None = EName::None; // [P PC PjcCmds.cpp]

/** Compares without regard to case, and has no operator<. */
class FName // [P PC PjcConstants.h]
{
public:
	FName() = default; // [U]
	FName(EName) {} // [P Monolith MonolithGASTargetActions.cpp]
	FName(const TCHAR* Text); // [P Cesium CesiumEditor.cpp]
	FName(const ANSICHAR* Text) : FName(FString(Text)) {} // [P Cesium Cesium3DTilesetCustomization.cpp]
	explicit FName(const FString& Text) : FName(*Text) {} // [P Houdini HoudiniAssetBlueprintComponent.cpp]

	FString ToString() const; // [P PC PjcSubsystem.cpp]
	bool IsNone() const { return Identity == 0; } // [P Monolith MonolithGASAttributeBindingClassExtension.cpp]
	bool operator==(const FName& Other) const { return Identity == Other.Identity; } // [P Houdini HoudiniLandscapeUtils.cpp]
	bool LexicalLess(const FName& Other) const { return ToString() < Other.ToString(); } // [P UeMcp AssetHandlers.cpp]
	friend uint32 GetTypeHash(FName Name) { return uint32(Name.Identity); } // [U]

private:
	int32 Identity = 0;
	int32 Spelling = 0;
};
