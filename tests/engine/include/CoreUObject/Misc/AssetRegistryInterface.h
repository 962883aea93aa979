#pragma once // [D Runtime/CoreUObject/Misc/UE__AssetRegistry__EDependencyQu-@5.5]

#include "CoreMinimal.h"

namespace UE::AssetRegistry
{
enum class EDependencyCategory : uint8 { Package = 1 }; // [P UeMcp AssetHandlers.cpp]
enum class EDependencyQuery : uint32 { NoRequirements = 0, Hard = 1, NotHard = 2, Soft = NotHard, Game = 4, NotGame = 8, EditorOnly = NotGame }; // [D Runtime/CoreUObject/Misc/UE__AssetRegistry__EDependencyQu-@5.5]
ENUM_CLASS_FLAGS(EDependencyQuery)

struct FDependencyQuery // [D Runtime/AssetRegistry/IAssetRegistry/GetDependencies]
{
	FDependencyQuery(EDependencyQuery Flags = EDependencyQuery::NoRequirements) : StandInFlags(Flags) {} // [P CommonValidators EditorValidator_HeavyReference.cpp]

	EDependencyQuery StandInFlags;
};
}
