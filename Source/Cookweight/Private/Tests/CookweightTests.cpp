// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "CoreMinimal.h"
#include "Misc/AutomationTest.h"

#if WITH_DEV_AUTOMATION_TESTS

#include "Assets/CookweightPackages.h"
#include "Assets/CookweightRegistry.h"
#include "CookweightBudgetSettings.h"
#include "CookweightLibrary.h"
#include "CookweightMeshSettings.h"
#include "CookweightProperties.h"
#include "CookweightSettings.h"
#include "CookweightTextureSettings.h"
#include "Engine/StaticMesh.h"
#include "Engine/Texture2D.h"
#include "HAL/FileManager.h"
#include "MeshDescription.h"
#include "Misc/PackageName.h"
#include "Misc/Paths.h"
#include "PackageTools.h"
#include "StaticMeshAttributes.h"
#include "UObject/Package.h"
#include "UObject/UObjectGlobals.h"

namespace CookweightTests
{
/** An asset that is saved in the project for the length of a test. */
class FScratchAsset
{
public:
	explicit FScratchAsset(const TCHAR* InName)
		: Name(InName)
		, PackageName(FString(TEXT("/Game/CookweightTests")) / InName)
	{
		FPackageName::TryConvertLongPackageNameToFilename(PackageName, File, FPackageName::GetAssetPackageExtension());
	}

	FScratchAsset(const FScratchAsset&) = delete;
	FScratchAsset& operator=(const FScratchAsset&) = delete;

	~FScratchAsset()
	{
		Unload();
		IFileManager::Get().Delete(*File);
	}

	template <typename AssetType>
	AssetType& Create() const
	{
		return *NewObject<AssetType>(CreatePackage(*PackageName), FName(*Name), RF_Public | RF_Standalone);
	}

	bool Save(UObject& Asset) const
	{
		FCookweightPackages::EndEdit(Asset);
		const bool bWasSaved = FCookweightPackages::Save(Asset).IsEmpty();
		FCookweightRegistry(true).Rescan(FPaths::ConvertRelativePathToFull(File));
		return bWasSaved;
	}

	/** From its file, so that a test sees what was really saved. */
	template <typename AssetType>
	AssetType* Load() const
	{
		Unload();
		FCookweightRegistry Registry(true);
		return Cast<AssetType>(FCookweightPackages(Registry).Load(PackageName));
	}

	TArray<FString> AsPaths() const { return {PackageName}; }

private:
	void Unload() const
	{
		if (UPackage* Package = FindPackage(nullptr, *PackageName))
		{
			Package->SetDirtyFlag(false);
			const TArray<UPackage*> Packages = {Package};
			UPackageTools::UnloadPackages(Packages);
		}
	}

	FString Name;
	FString PackageName;
	FString File;
};

/** Wavy ground in three bands, each with its own material. */
static FMeshDescription MakeGround(const TArray<FName>& SlotNames)
{
	constexpr int32 Side = 24;
	FMeshDescription Description;
	FStaticMeshAttributes Attributes(Description);
	Attributes.Register();
	TArray<FVertexInstanceID> Grid;
	for (int32 Index = 0; Index < (Side + 1) * (Side + 1); ++Index)
	{
		const int32 Row = Index / (Side + 1);
		const float X = static_cast<float>(Index % (Side + 1)) / Side;
		const float Y = static_cast<float>(Row) / Side;
		const FVertexID Vertex = Description.CreateVertex();
		Attributes.GetVertexPositions()[Vertex] = FVector3f(200.0f * X, 200.0f * Y, 80.0f * (X * X + Y * Y));
		const FVertexInstanceID Instance = Description.CreateVertexInstance(Vertex);
		Attributes.GetVertexInstanceNormals()[Instance] = FVector3f(0.0f, 0.0f, 1.0f);
		Attributes.GetVertexInstanceUVs().Set(Instance, 0, FVector2f(X, Y));
		Grid.Add(Instance);
	}
	TArray<FPolygonGroupID> Groups;
	for (const FName& SlotName : SlotNames)
	{
		const FPolygonGroupID Group = Description.CreatePolygonGroup();
		Attributes.GetPolygonGroupMaterialSlotNames()[Group] = SlotName;
		Groups.Add(Group);
	}
	for (int32 Cell = 0; Cell < Side * Side; ++Cell)
	{
		const int32 First = Cell + Cell / Side;
		const FVertexInstanceID Corners[] = {
			Grid[First], Grid[First + Side + 1], Grid[First + 1], Grid[First + 1], Grid[First + Side + 1], Grid[First + Side + 2]};
		const FPolygonGroupID Group = Groups[Cell * Groups.Num() / (Side * Side)];
		Description.CreateTriangle(Group, TArrayView<const FVertexInstanceID>(Corners, 3), nullptr);
		Description.CreateTriangle(Group, TArrayView<const FVertexInstanceID>(Corners + 3, 3), nullptr);
	}
	return Description;
}

static bool Succeeded(FAutomationTestBase& Test, const FCookweightOutcome& Outcome)
{
	return Test.TestEqual(*Outcome.Summary, Outcome.ExitCode, 0);
}
}

IMPLEMENT_SIMPLE_AUTOMATION_TEST(
	FCookweightSettingsTest, "Cookweight.Settings", EAutomationTestFlags::EditorContext | EAutomationTestFlags::EngineFilter)

/** The library loads, and takes the text that this engine exports for each setting. */
bool FCookweightSettingsTest::RunTest(const FString& /*Parameters*/)
{
	TMap<FString, FString> Options;
	for (UClass* Class : {UCookweightSettings::StaticClass(), UCookweightBudgetSettings::StaticClass(),
			 UCookweightTextureSettings::StaticClass(), UCookweightMeshSettings::StaticClass()})
	{
		for (TFieldIterator<FProperty> It(Class, EFieldIteratorFlags::ExcludeSuper); It; ++It)
		{
			Options.Add(It->GetName(), CookweightProperties::Get(*Class->GetDefaultObject(), **It));
		}
	}
	return CookweightTests::Succeeded(*this, UCookweightLibrary::RevertLastRun(Options, /*bApply*/ false));
}

IMPLEMENT_SIMPLE_AUTOMATION_TEST(
	FCookweightTextureTest, "Cookweight.Textures", EAutomationTestFlags::EditorContext | EAutomationTestFlags::EngineFilter)

/** A flat texture is capped or resized, and comes back. */
bool FCookweightTextureTest::RunTest(const FString& /*Parameters*/)
{
	constexpr int32 Side = 256;
	TArray<uint8> Pixels;
	for (int32 Index = 0; Index < Side * Side * 4; ++Index)
	{
		Pixels.Add(Index % 4 == 1 ? 100 : 255);
	}
	const CookweightTests::FScratchAsset Scratch(TEXT("T_Flat_D"));
	UTexture2D& Created = Scratch.Create<UTexture2D>();
	FCookweightPackages::BeginEdit(Created);
	Created.Source.Init(Side, Side, 1, 1, TSF_BGRA8, Pixels.GetData());
	TestTrue(TEXT("It is saved"), Scratch.Save(Created));

	for (const bool bResizesSource : {false, true})
	{
		TMap<FString, FString> Options;
		Options.Add(TEXT("FloorSize"), TEXT("32"));
		Options.Add(TEXT("bResizeSource"), bResizesSource ? TEXT("True") : TEXT("False"));
		CookweightTests::Succeeded(*this, UCookweightLibrary::ReduceTextures(Scratch.AsPaths(), Options, /*bApply*/ true));
		const UTexture2D* Texture = Scratch.Load<UTexture2D>();
		if (!TestTrue(
				TEXT("It is reduced"), Texture != nullptr && (bResizesSource ? Texture->Source.GetSizeX() : Texture->MaxTextureSize) == 32))
		{
			// With no run of our own, a revert would undo the user's last.
			return false;
		}
		CookweightTests::Succeeded(*this, UCookweightLibrary::RevertLastRun(Options, /*bApply*/ true));
		Texture = Scratch.Load<UTexture2D>();
		TestTrue(TEXT("It is as it was"), Texture != nullptr && Texture->MaxTextureSize == 0 && Texture->Source.GetSizeX() == Side);
	}
	return true;
}

IMPLEMENT_SIMPLE_AUTOMATION_TEST(
	FCookweightMeshTest, "Cookweight.Meshes", EAutomationTestFlags::EditorContext | EAutomationTestFlags::EngineFilter)

/** Each LOD's sections keep their materials through a save, and a revert takes the LODs away. */
bool FCookweightMeshTest::RunTest(const FString& /*Parameters*/)
{
	const TArray<FName> SlotNames = {FName(TEXT("Sand")), FName(TEXT("Grass")), FName(TEXT("Rock"))};
	const CookweightTests::FScratchAsset Scratch(TEXT("SM_Ground"));
	UStaticMesh& Created = Scratch.Create<UStaticMesh>();
	FCookweightPackages::BeginEdit(Created);
	for (const FName& SlotName : SlotNames)
	{
		Created.GetStaticMaterials().Add(FStaticMaterial(nullptr, SlotName, SlotName));
	}
	Created.SetNumSourceModels(1);
	Created.CreateMeshDescription(0, CookweightTests::MakeGround(SlotNames));
	Created.CommitMeshDescription(0);
	TestTrue(TEXT("It is saved"), Scratch.Save(Created));

	TMap<FString, FString> Options;
	Options.Add(TEXT("KeepPercents"), TEXT("(50,10)"));
	CookweightTests::Succeeded(*this, UCookweightLibrary::GenerateLods(Scratch.AsPaths(), Options, /*bApply*/ true));
	UStaticMesh* Mesh = Scratch.Load<UStaticMesh>();
	if (!TestTrue(
			TEXT("It has two more LODs"), Mesh != nullptr && Mesh->GetNumSourceModels() == 3 && Mesh->GetMeshDescription(2) != nullptr))
	{
		return false;
	}
	const FMeshDescription& Last = *Mesh->GetMeshDescription(2);
	int32 Section = 0;
	for (const FPolygonGroupID Group : Last.PolygonGroups().GetElementIDs())
	{
		const FName SlotName = FStaticMeshConstAttributes(Last).GetPolygonGroupMaterialSlotNames()[Group];
		TestTrue(TEXT("A section has its own material"), SlotNames[Mesh->GetSectionInfoMap().Get(2, Section++).MaterialIndex] == SlotName);
	}

	CookweightTests::Succeeded(*this, UCookweightLibrary::RevertLastRun(Options, /*bApply*/ true));
	Mesh = Scratch.Load<UStaticMesh>();
	return TestTrue(TEXT("It is as it was"), Mesh != nullptr && Mesh->GetNumSourceModels() == 1);
}

#endif
