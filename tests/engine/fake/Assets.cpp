#include "Engine/StaticMesh.h"
#include "Engine/Texture2D.h"
#include "Materials/Material.h"
#include "Materials/MaterialInstanceConstant.h"
#include "Misc/PackageName.h"
#include "PackageTools.h"
#include "StandIn/Reflection.h"
#include "State.h"
#include "StaticMeshAttributes.h"
#include "Subsystems/AssetEditorSubsystem.h"
#include "UObject/Package.h"
#include "UObject/SavePackage.h"

using namespace FakeEngine;

FAKE_CLASS("UnrealEd", UAssetEditorSubsystem)

namespace
{
void CreateAsset(const FString& Package, UClass* Class)
{
	check(!IsLoaded(Package));
	NewObject<UObject>(CreatePackage(*Package), Class, FName(FPackageName::GetShortName(Package)), RF_Public | RF_Standalone);
}

TArray<UPackage*> Packages()
{
	TArray<UPackage*> All;
	for (UObject* Object : Objects())
	{
		if (UPackage* Package = Cast<UPackage>(Object))
		{
			All.Add(Package);
		}
	}
	return All;
}
}

UObject* FakeEngine::LoadAsset(const FString& Package)
{
	const TGuardValue<bool> Quiet(State().bQuiet, true);
	return LoadObject<UObject>(nullptr, *Package);
}

void FakeEngine::EditAsset(const FString& Package, TFunctionRef<void(UObject&)> Change, bool bSave)
{
	const TGuardValue<bool> Quiet(State().bQuiet, true);
	const TGuardValue<int32> Peak(State().PeakLoaded, 0);
	const TArray<UPackage*> Before = Packages();
	UObject* Asset = LoadAsset(Package);
	check(Asset);
	Asset->PreEditChange(nullptr);
	Change(*Asset);
	Asset->PostEditChange();
	if (bSave)
	{
		const UPackage* Own = Asset->GetPackage();
		verify(UPackage::SavePackage(Asset->GetPackage(), Asset, *FileOf(Package), {}));
		UPackageTools::UnloadPackages(
			Packages().FilterByPredicate([&](const UPackage* Each) { return Each == Own || !Before.Contains(Each); }));
	}
}

void FakeEngine::AddTexture(const FString& Package, const FImage& Image, const TFunction<void(UTexture2D&)>& Setup)
{
	CreateAsset(Package, UTexture2D::StaticClass());
	EditAsset(Package,
		[&](UObject& Asset)
		{
			UTexture2D& Texture = *CastChecked<UTexture2D>(&Asset);
			Texture.Source.Init(Image);
			Texture.SRGB = Image.GammaSpace != EGammaSpace::Linear;
			if (Setup)
			{
				Setup(Texture);
			}
		});
}

void FakeEngine::AddMesh(
	const FString& Package, const FMeshDescription& Lod0, const TArray<FName>& Slots, const TFunction<void(UStaticMesh&)>& Setup)
{
	CreateAsset(Package, UStaticMesh::StaticClass());
	EditAsset(Package,
		[&](UObject& Asset)
		{
			UStaticMesh& Mesh = *CastChecked<UStaticMesh>(&Asset);
			for (const FName Slot : Slots)
			{
				Mesh.GetStaticMaterials().Add({nullptr, Slot, Slot});
			}
			Mesh.AddSourceModel();
			Mesh.CreateMeshDescription(0, Lod0);
			Mesh.CommitMeshDescription(0);
			int32 Section = 0;
			for (const FPolygonGroupID Group : Lod0.PolygonGroups().GetElementIDs())
			{
				const int32 Slot = Slots.Find(FStaticMeshConstAttributes(Lod0).GetPolygonGroupMaterialSlotNames()[Group]);
				Mesh.GetSectionInfoMap().Set(0, Section, FMeshSectionInfo(Slot == INDEX_NONE ? Section : Slot));
				++Section;
			}
			Mesh.GetOriginalSectionInfoMap().CopyFrom(Mesh.GetSectionInfoMap());
			if (Setup)
			{
				Setup(Mesh);
			}
		});
}

void FakeEngine::AddMaterial(const FString& Package, const TArray<FString>& TexturePackages)
{
	CreateAsset(Package, UMaterial::StaticClass());
	EditAsset(Package,
		[&](UObject& Asset)
		{
			for (const FString& Texture : TexturePackages)
			{
				CastChecked<UMaterial>(&Asset)->StandInTextures.Add(CastChecked<UTexture>(LoadAsset(Texture)));
			}
		});
}

void FakeEngine::AddMaterialInstance(const FString& Package, const FString& ParentPackage)
{
	CreateAsset(Package, UMaterialInstanceConstant::StaticClass());
	EditAsset(Package, [&](UObject& Asset)
		{ CastChecked<UMaterialInstance>(&Asset)->Parent = CastChecked<UMaterialInterface>(LoadAsset(ParentPackage)); });
}

void FakeEngine::SetProperty(UObject& Object, FName Property, const FString& Value)
{
	const FProperty* Found = Object.GetClass()->FindPropertyByName(Property);
	verify(Found && Found->ImportText_InContainer(*Value, &Object, &Object, PPF_None));
}

void FakeEngine::AddMap(const FString& Package, const TArray<FString>& References)
{
	const FString Filename = FPackageName::LongPackageNameToFilename(Package, FPackageName::GetMapPackageExtension());
	verify(WriteStored(Filename, {ReadStored(Filename).RealBytes, TEXT("World"), References, 1, {}, {}}));
}

void FakeEngine::OpenEditor(const FString& Package)
{
	verify(LoadAsset(Package));
	State().OpenEditors.Add(Package);
}

bool UAssetEditorSubsystem::OpenEditorForAsset(UObject* Asset)
{
	if (!Asset)
	{
		StandIn::Log({"LogAssetEditorSubsystem"}, ELogVerbosity::Error, TEXT("There is no asset to open"));
		return false;
	}
	RecordOnGameThread(TEXT("OpenEditor"), Asset->GetPackage()->GetName());
	State().OpenEditors.Add(Asset->GetPackage()->GetName());
	return true;
}

IAssetEditorInstance* UAssetEditorSubsystem::FindEditorForAsset(UObject* Asset, bool)
{
	static IAssetEditorInstance Editor;
	RecordOnGameThread(TEXT("FindEditor"), Asset->GetPackage()->GetName());
	return State().OpenEditors.Contains(Asset->GetPackage()->GetName()) ? &Editor : nullptr;
}

int32 UAssetEditorSubsystem::CloseAllEditorsForAsset(UObject* Asset)
{
	RecordOnGameThread(TEXT("CloseEditors"), Asset->GetPackage()->GetName());
	return State().OpenEditors.Remove(Asset->GetPackage()->GetName());
}

void FakeEngine::SerializeReference(StandIn::FArchive& Archive, UObject*& Asset)
{
	FString Path = Asset ? Asset->GetPathName() : FString();
	Archive << Path;
	if (Archive.bLoading)
	{
		Asset = Path.IsEmpty() ? nullptr : LoadObject<UObject>(nullptr, *Path);
	}
}
