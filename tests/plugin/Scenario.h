#pragma once

#include "CoreMinimal.h"
#include "FakeEngine.h"
#include "FakeUi.h"

#include <filesystem>
#include <string>

class UStaticMesh;
class UTexture2D;

#define EXPECT(Condition) Scenario::Expect(static_cast<bool>(Condition), #Condition, __FILE__, __LINE__)

/** Each scenario gets a new, empty project, and must leave the fake engine with no complaint. */
#define SCENARIO(Name, Mode)                                                                                                               \
	static void Name();                                                                                                                    \
	static const bool Name##IsListed = Scenario::Add(#Name, Scenario::Mode, Name);                                                         \
	static void Name()

namespace Scenario
{
enum EMode
{
	Commandlet,
	Editor,
};

bool Add(const char* Name, EMode Mode, void (*Body)());
void Expect(bool bHolds, const char* Text, const char* File, int Line);

const std::filesystem::path& ProjectFolder();

/** Starts the engine again, with the plugin in this folder of the fixtures. */
void UsePlugin(const char* Fixture);

/** Copies in the packages that the library's own reader can weigh. */
void AddRealMaps(const char* Fixture = "Maps");
/** Likewise /Game/SM_Boulder, a static mesh. */
void AddRealMesh();

/** 128 pixels square. A flat one can be reduced to the floor, and a noisy one not at all. */
void AddFlatTexture(const FString& Package, const TFunction<void(UTexture2D&)>& Setup = {});
void AddNoisyTexture(const FString& Package);

/** Three materials. With bHasSliver the middle one has only triangles with no area, which no LOD keeps. */
void AddGround(const FString& Package, bool bHasSliver = false, const TFunction<void(UStaticMesh&)>& Setup = {});

UTexture2D& Texture(const FString& Package);
UStaticMesh& Mesh(const FString& Package);

/** The commandlet's exit code. */
int32 Run(const FString& Switches);

std::string ReadFile(const std::filesystem::path& File);
std::string ReadPackage(const FString& Package);
bool ResultHas(const char* Text);
bool JournalHas(const char* Text);

bool Has(const FString& Text, const FString& Part);
int32 Count(const TArray<FString>& Lines, const FString& Part);

/** The position of the first recorded call that is exactly this, or INDEX_NONE. */
int32 PositionOf(const FString& Call);
}
