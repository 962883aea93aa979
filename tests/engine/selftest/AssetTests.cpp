#include "SelfTest.h"

#include "AssetRegistry/IAssetRegistry.h"
#include "Components/StaticMeshComponent.h"
#include "Editor.h"
#include "EditorValidatorBase.h"
#include "Engine/StaticMeshActor.h"
#include "Engine/Texture2D.h"
#include "Engine/World.h"
#include "HAL/FileManager.h"
#include "Materials/Material.h"
#include "Materials/MaterialInstance.h"
#include "Misc/CoreDelegates.h"
#include "Misc/EngineVersionComparison.h"
#include "PackageTools.h"
#include "SourceControlHelpers.h"
#include "StandIn/Reflection.h"
#include "State.h"
#include "StaticMeshResources.h"
#include "Subsystems/ImportSubsystem.h"
#include "TextureCompiler.h"
#include "UObject/MetaData.h"
#include "UObject/ObjectSaveContext.h"

using namespace FakeEngine;

static void AddGray(const FString& Package, int32 Width = 4, int32 Height = 4)
{
	AddTexture(Package, FImage(Width, Height, ERawImageFormat::G8, EGammaSpace::Linear));
}

void TestEditorEvents()
{
	const auto EditedLevel = [] { return GEditor->GetEditorWorldContext().World()->GetPackage()->GetName(); };
	FLines Heard;
	const auto Hear = [&Heard](const FAssetData& Asset) { Heard.Add(Asset.PackageName.ToString()); };
	IAssetRegistry& Registry = IAssetRegistry::GetChecked();
	Registry.OnAssetAdded().AddLambda(Hear);
	Registry.OnAssetRenamed().AddLambda([&Heard](const FAssetData&, const FString& OldPath) { Heard.Add(OldPath); });
	UPackage::PackageSavedWithContextEvent.AddLambda(
		[&Heard](const FString&, UPackage*, FObjectPostSaveContext) { Heard.Add(TEXT("Saved")); });

	AddMap(TEXT("/Game/Old"), {"/Game/T_Used"});
	AnnounceAdded(TEXT("/Game/Old"));
	RenameAsset(TEXT("/Game/Old"), TEXT("/Game/Town"));
	check(EditedLevel() == TEXT("/Temp/Untitled_0"));
	OpenLevel(TEXT("/Game/Town"));
	SaveAsset(TEXT("/Game/Town"));
	check(EditedLevel() == TEXT("/Game/Town") && Heard == FLines({"/Game/Old", "/Game/Old.Old", "Saved"}));
	TArray<FName> Used;
	check(Registry.GetDependencies("/Game/Town", Used) && Used.Contains(FName("/Game/T_Used")));
	Registry.OnAssetAdded().Clear();
	Registry.OnAssetRenamed().Clear();
	UPackage::PackageSavedWithContextEvent.Clear();

	const FString File = FileOf(TEXT("/Game/Town"));
	const FDateTime Before = IFileManager::Get().GetTimeStamp(*File);
	TouchFile(File);
	check(IFileManager::Get().GetTimeStamp(*File).GetTicks() > Before.GetTicks());

	const UStaticMesh* Reimported = nullptr;
	GEditor->GetEditorSubsystem<UImportSubsystem>()->OnAssetReimport.AddLambda(
		[&Reimported](UObject* Asset) { Reimported = Cast<UStaticMesh>(Asset); });
	AddMesh(TEXT("/Game/SM_Well"), OneTriangleEach({"A"}), {"A", "B"});
	ReimportMesh(TEXT("/Game/SM_Well"), OneTriangleEach({"A", "B"}));
	check(Reimported->GetNumTriangles(0) == 2 && Reimported->GetPackage()->IsDirty());
	check(Reimported->IsAsset() && !GetDefault<UStaticMesh>()->IsAsset() && !Reimported->GetPackage()->IsAsset());

	Heard.Empty();
	Registry.OnAssetUpdatedOnDisk().AddLambda(Hear);
	AnnounceUpdated(TEXT("/Game/Town"), false);
	Registry.OnAssetUpdatedOnDisk().Clear();
	FCoreDelegates::OnPreExit.AddLambda([&Heard] { Heard.Add(TEXT("Exit")); });
	Restart();
	check(Heard == FLines({"/Game/Town", "Exit"}));
}

/** Takes textures, and forgets to pass those that are not called T_Wide. */
class USampleValidator : public UEditorValidatorBase
{
	STANDIN_CLASS(USampleValidator, UEditorValidatorBase)
#if UE_VERSION_OLDER_THAN(5, 4, 0)
	bool CanValidateAsset_Implementation(UObject* Asset) const override { return Asset->IsA<UTexture>(); }
	EDataValidationResult ValidateLoadedAsset_Implementation(UObject* Asset, TArray<FText>&) override { return Judge(Asset); }
#else
	bool CanValidateAsset_Implementation(const FAssetData&, UObject* Asset, FDataValidationContext&) const override
	{
		return Asset->IsA<UTexture>();
	}
	EDataValidationResult ValidateLoadedAsset_Implementation(const FAssetData&, UObject* Asset, FDataValidationContext&) override
	{
		return Judge(Asset);
	}
#endif

	EDataValidationResult Judge(UObject* Asset)
	{
		if (Asset->GetName() == TEXT("T_Wide"))
		{
			AssetWarning(Asset, INVTEXT("Too wide"));
			AssetPasses(Asset);
		}
		return EDataValidationResult::Valid;
	}
};

FAKE_CLASS("Sample", USampleValidator)

void TestValidators()
{
	AddGray(TEXT("/Game/T_Wide"));
	AddGray(TEXT("/Game/T_Narrow"));
	AddMaterial(TEXT("/Game/M_Plain"), {});
	const FValidation Wide = RunValidators(TEXT("/Game/T_Wide"));
	check(Wide.bChecked && !Wide.bFailed && Wide.Warnings == FLines({"Too wide"}) && !RunValidators(TEXT("/Game/M_Plain")).bChecked);
	RunValidators(TEXT("/Game/T_Narrow"));
	check(TakeComplaint(TEXT("neither passed nor failed")));
}

void TestSourceControl()
{
	const FLines Files = {"/Game/T_Kept", "/Game/T_Ignored"};
	AddGray(Files[0]);
	AddGray(Files[1]);
	check(!USourceControlHelpers::QueryFileState(Files[0]).bIsValid);
	SetSourceControl(true);
	IgnoreInSourceControl(Files[1]);
	check(!USourceControlHelpers::CheckOutOrAddFiles(Files, true) && CheckOutCalls() == 1 && Log().IsEmpty());
	check(USourceControlHelpers::QueryFileState(Files[0]).bIsCheckedOut && USourceControlHelpers::QueryFileState(Files[1]).bIsIgnored);
}

void TestTextureBuilds()
{
	const FString Wall = TEXT("/Game/T_Wall");
	AddGray(Wall, 256, 128);
	UTexture* Texture = CastChecked<UTexture>(LoadAsset(Wall));
	Texture->PreEditChange(nullptr);
	Texture->MaxTextureSize = 100;
	Texture->PostEditChange();
	check(BuildStalls() == 1 && Texture->GetSurfaceWidth() == 32);
	FTextureCompilingManager::Get().FinishCompilation({Texture});
	FTextureCompilingManager::Get().FinishCompilation({Texture});
	check(BuildWaits() == 1 && Texture->GetSurfaceWidth() == 64 && Texture->GetSurfaceHeight() == 32);

	ForceBuiltSize(Wall, 8, 8);
	Texture->PostEditChange();
	Tick();
	check(Texture->GetSurfaceWidth() == 8);
	Restart();
	SetRendering(false);
	check(CastChecked<UTexture>(LoadAsset(Wall))->GetSurfaceWidth() == 0);
}

void TestMeshBuilds()
{
	FMeshDescription Lod0 = OneTriangleEach({"A", "B"});
	FStaticMeshAttributes(Lod0).GetVertexPositions()[FVertexID(0)] = FVector3f(6, 8, 0);
	AddMesh(TEXT("/Game/SM_Gate"), Lod0, {"A", "B"},
		[](UStaticMesh& Mesh)
		{
			Mesh.AddSourceModel();
			Mesh.CreateMeshDescription(1, OneTriangleEach({"B"}));
			Mesh.CommitMeshDescription(1);
			Mesh.GetSectionInfoMap().Set(1, 0, FMeshSectionInfo(1));
			SetProperty(Mesh, "NaniteSettings", TEXT("(bEnabled=True)"));
		});
	const UStaticMesh& Mesh = *CastChecked<UStaticMesh>(LoadAsset(TEXT("/Game/SM_Gate")));
	check(Mesh.GetBounds().SphereRadius == 5 && Mesh.GetNumNaniteTriangles() == 2 && BuildStalls() == 1);

	const FStaticMeshLODResources& Near = Mesh.GetRenderData()->LODResources[0];
	const FStaticMeshLODResources& Far = Mesh.GetRenderData()->LODResources[1];
	check(Far.GetNumTriangles() == 1 && Far.Sections[0].MaterialIndex == 1);
	check(Near.VertexBuffers.StaticMeshVertexBuffer.GetVertexUV(0, 1) == FVector2f(0.25f, 0.25f));
	check(Far.VertexBuffers.StaticMeshVertexBuffer.GetVertexUV(0, 1) == FVector2f(0, 0));
	check(DescriptionReads() == 0 && Mesh.GetMeshDescription(0) && DescriptionReads() == 1);
}

void TestMaterials()
{
	AddMaterial(TEXT("/Game/M_Leaf"), {});
	EditAsset(TEXT("/Game/M_Leaf"),
		[](UObject& Material)
		{
			SetProperty(Material, "BlendMode", TEXT("BLEND_Masked"));
			SetProperty(Material, "bUsedWithNanite", TEXT("True"));
		});
	AddMaterialInstance(TEXT("/Game/MI_Leaf"), TEXT("/Game/M_Leaf"));
	AddMaterialInstance(TEXT("/Game/MI_Glass"), TEXT("/Game/MI_Leaf"));
	EditAsset(TEXT("/Game/MI_Glass"), [](UObject& Asset) { CastChecked<UMaterialInstance>(&Asset)->StandInBlendMode = BLEND_Translucent; });
	UMaterialInstance* Glass = CastChecked<UMaterialInstance>(LoadAsset(TEXT("/Game/MI_Glass")));
	check(Glass->GetBlendMode() == BLEND_Translucent && Glass->Parent->GetBlendMode() == BLEND_Masked);
	check(Glass->GetMaterial()->GetUsageByFlag(MATUSAGE_Nanite));
}

void TestPlacedMesh()
{
	const FString Bench = TEXT("/Game/SM_Bench");
	AddMesh(Bench, OneTriangleEach({"A"}), {"A"});
	UWorld* World = GEditor->GetEditorWorldContext().World();
	AStaticMeshActor* Actor = World->SpawnActor<AStaticMeshActor>();
	UStaticMeshComponent* Component = Actor->GetStaticMeshComponent();
	Component->SetStaticMesh(CastChecked<UStaticMesh>(LoadAsset(Bench)));
	UPackage* Package = LoadAsset(Bench)->GetPackage();
	UPackageTools::UnloadPackages({Package});
	check(IsLoaded(Bench) && Component->IsRegistered() && World->GetPackage()->IsDirty());

	FText Error;
	UPackageTools::ReloadPackages({Package}, Error, EReloadPackagesInteractionMode::AssumePositive);
	check(Component->GetStaticMesh().Get() == LoadAsset(Bench) && World->DestroyActor(Actor));
	UPackageTools::UnloadPackages({Package});
	check(!IsLoaded(Bench));
}

static auto& MetaDataOf(const UObject& Asset)
{
#if UE_VERSION_OLDER_THAN(5, 6, 0)
	return *Asset.GetPackage()->GetMetaData();
#else
	return Asset.GetPackage()->GetMetaData();
#endif
}

void TestMetaData()
{
	AddGray(TEXT("/Game/T_Tagged"));
	EditAsset(TEXT("/Game/T_Tagged"), [](UObject& Asset) { MetaDataOf(Asset).SetValue(&Asset, TEXT("Origin"), TEXT("Scan")); });
	const UObject* Asset = LoadAsset(TEXT("/Game/T_Tagged"));
	check(MetaDataOf(*Asset).GetValue(Asset, TEXT("Origin")) == TEXT("Scan") && !MetaDataOf(*Asset).HasValue(Asset, TEXT("Other")));
}
