#include "AssetCompilingManager.h"
#include "Engine/TextureCube.h"
#include "MeshDescription.h"
#include "Misc/App.h"
#include "State.h"
#include "StaticMeshCompiler.h"
#include "StaticMeshResources.h"
#include "TextureCompiler.h"
#include "UObject/Package.h"

#include <cmath>

using namespace FakeEngine;

PRAGMA_DISABLE_DEPRECATION_WARNINGS

namespace
{
constexpr float PlaceholderSize = 32;

template <typename Manager> Manager& Only()
{
	static Manager Instance;
	return Instance;
}

template <typename Range> bool EndBuilds(const Range& Assets)
{
	bool bAny = false;
	for (const UObject* Asset : Assets)
	{
		bAny |= Asset->bStandInBuilding;
		Asset->bStandInBuilding = false;
	}
	return bAny;
}

template <typename Range> void WaitForBuilds(const Range& Assets)
{
	RecordOnGameThread(TEXT("FinishCompilation"));
	State().BuildWaits += int32(EndBuilds(Assets) && !State().bQuiet);
}

int32 PowerOfTwoAbove(int32 Size)
{
	int32 Power = 1;
	while (Power < Size)
	{
		Power *= 2;
	}
	return Power;
}

FVector2f SizeFromSettings(const UTexture& Texture)
{
	int32 Width = int32(Texture.Source.GetSizeX());
	int32 Height = int32(Texture.Source.GetSizeY());
	const bool bCube = Texture.IsA<UTextureCube>();
	if (bCube && Texture.Source.GetNumSlices() == 1)
	{
		// A panorama's faces are half its width, rounded down to a power of two.
		Width = Height = FMath::Max(32, PowerOfTwoAbove(Width / 2 + 1) / 2);
	}
	else if (Texture.PowerOfTwoMode == ETexturePowerOfTwoSetting::PadToSquarePowerOfTwo)
	{
		Width = Height = PowerOfTwoAbove(FMath::Max(Width, Height));
	}
	else if (Texture.PowerOfTwoMode == ETexturePowerOfTwoSetting::PadToPowerOfTwo)
	{
		Width = PowerOfTwoAbove(Width);
		Height = PowerOfTwoAbove(Height);
	}
	while (Texture.MaxTextureSize > 0 && FMath::Max(Width, Height) > Texture.MaxTextureSize)
	{
		Width = FMath::Max(1, Width / 2);
		Height = FMath::Max(1, Height / 2);
	}
	const bool bNoMips = Texture.MipGenSettings == TMGS_NoMipmaps ||
						 (Texture.MipGenSettings == TMGS_FromTextureGroup && Texture.LODGroup == TEXTUREGROUP_UI);
	const float Divisor = bNoMips && !bCube ? FMath::Max(1.0f, Texture.Downscale.Default) : 1;
	return {std::ceil(float(Width) / Divisor), std::ceil(float(Height) / Divisor)};
}

/** As CreateLightMapUVLayout lays it out for LOD 0. Other geometry is packed afresh, and so lies elsewhere. */
void GenerateLightmapUVs(TArray<TArray<FVector2f>>& Channels, const FMeshBuildSettings& Settings, bool bFromLod0)
{
	TArray<FVector2f> Layout = Channels[Channels.IsValidIndex(Settings.SrcLightmapIndex) ? Settings.SrcLightmapIndex : 0];
	const float Margin = bFromLod0 ? 0.25f : 0;
	for (FVector2f& UV : Layout)
	{
		UV = {Margin + UV.X / 2, Margin + UV.Y / 2};
	}
	const int32 Target = FMath::Min(Settings.DstLightmapIndex, Channels.Num());
	Channels.SetNum(FMath::Max(Channels.Num(), Target + 1));
	Channels[Target] = Layout;
}

/** Each vertex instance is a vertex. A reduction lowers the count of triangles and leaves the vertices. */
FStaticMeshLODResources BuildLod(const UStaticMesh& Mesh, int32 Lod, float Kept)
{
	const FMeshDescription Geometry = GeometryOf(Mesh, Lod);
	const StandIn::FMeshData& Data = Geometry.StandInData;
	const FMeshBuildSettings& Settings = Mesh.GetSourceModel(SourceLodOf(Mesh, Lod)).BuildSettings;
	const FVector3f Scale(Settings.BuildScale3D);
	FStaticMeshLODResources Built;
	TArray<TArray<FVector2f>>& Channels = Built.VertexBuffers.StaticMeshVertexBuffer.StandInUVs;
	Channels.SetNum(Data.UVs.Num());
	for (const FVertexInstanceID Instance : Geometry.VertexInstances().GetElementIDs())
	{
		const FVector3f& At = Data.Positions[0][Geometry.GetVertexInstanceVertex(Instance)];
		Built.VertexBuffers.PositionVertexBuffer.StandInPositions.Add({At.X * Scale.X, At.Y * Scale.Y, At.Z * Scale.Z});
		for (int32 Channel = 0; Channel < Channels.Num(); ++Channel)
		{
			Channels[Channel].Add(Data.UVs[Channel][Instance]);
		}
	}
	if (Settings.bGenerateLightmapUVs && !Channels.IsEmpty())
	{
		GenerateLightmapUVs(Channels, Settings, SourceLodOf(Mesh, Lod) == 0);
	}
	for (const FPolygonGroupID Group : Geometry.PolygonGroups().GetElementIDs())
	{
		const int32 Slot = Mesh.GetSectionInfoMap().Get(Lod, Built.Sections.Num()).MaterialIndex;
		Built.Sections.Add({Slot, uint32(std::ceil(float(Geometry.GetNumPolygonGroupTriangles(Group)) * Kept))});
	}
	return Built;
}

TSharedRef<FStaticMeshRenderData> BuildMesh(const UStaticMesh& Mesh)
{
	const FMeshNaniteSettings& Nanite = Mesh.NaniteSettings;
	const float Fallback = Nanite.FallbackTarget == ENaniteFallbackTarget::PercentTriangles ? Nanite.FallbackPercentTriangles : 0.5f;
	TSharedRef<FStaticMeshRenderData> Built = MakeShared<FStaticMeshRenderData>();
	for (int32 Lod = 0; Lod < Mesh.GetNumSourceModels(); ++Lod)
	{
		const float Kept = Mesh.GetSourceModel(Lod).ReductionSettings.PercentTriangles;
		Built->LODResources.Add(BuildLod(Mesh, Lod, Nanite.bEnabled && SourceLodOf(Mesh, Lod) == 0 ? Kept * Fallback : Kept));
		Built->ScreenSize[Lod] = BuiltScreenSize(Mesh, Lod);
	}
	if (Nanite.bEnabled)
	{
		Built->StandInNaniteTriangles = BuildLod(Mesh, 0, Nanite.KeepPercentTriangles).GetNumTriangles();
	}
	return Built;
}
}

FAssetCompilingManager& FAssetCompilingManager::Get() { return Only<FAssetCompilingManager>(); }
FTextureCompilingManager& FTextureCompilingManager::Get() { return Only<FTextureCompilingManager>(); }
FStaticMeshCompilingManager& FStaticMeshCompilingManager::Get() { return Only<FStaticMeshCompilingManager>(); }

void FAssetCompilingManager::FinishAllCompilation() { WaitForBuilds(Objects()); }
void FAssetCompilingManager::FinishCompilationForObjects(TArrayView<UObject* const> Assets) { WaitForBuilds(Assets); }
void FTextureCompilingManager::FinishCompilation(TArrayView<UTexture* const> Textures) { WaitForBuilds(Textures); }
void FStaticMeshCompilingManager::FinishCompilation(TArrayView<UStaticMesh* const> Meshes) { WaitForBuilds(Meshes); }

void FakeEngine::FinishBackgroundBuilds() { EndBuilds(Objects()); }

void FakeEngine::StallForBuild(const UObject& Asset)
{
	State().BuildStalls += int32(Asset.bStandInBuilding && !State().bQuiet);
	Asset.bStandInBuilding = false;
}

int32 FakeEngine::BuildWaits() { return State().BuildWaits; }
int32 FakeEngine::BuildStalls() { return State().BuildStalls; }
int32 FakeEngine::DescriptionReads() { return State().DescriptionReads; }
void FakeEngine::ForceBuiltSize(const FString& Package, int32 Width, int32 Height)
{
	State().ForcedSizes.Add(Package, {float(Width), float(Height)});
}

void UTexture::StandInStartBuild()
{
	bStandInBuilding = FApp::CanEverRender() && Source.IsValid();
	if (bStandInBuilding)
	{
		const FVector2f* Forced = State().ForcedSizes.Find(GetPackage()->GetName());
		StandInBuiltSize = Forced ? *Forced : SizeFromSettings(*this);
	}
}

float UTexture::GetSurfaceWidth() const { return bStandInBuilding ? PlaceholderSize : StandInBuiltSize.X; }
float UTexture::GetSurfaceHeight() const { return bStandInBuilding ? PlaceholderSize : StandInBuiltSize.Y; }

void UStaticMesh::StandInStartBuild()
{
	bStandInBuilding = !SourceModels.IsEmpty() && !SourceModels[0].StandInCommitted.IsEmpty();
	RenderData = bStandInBuilding ? BuildMesh(*this) : TSharedPtr<FStaticMeshRenderData>();
}

FStaticMeshRenderData* UStaticMesh::GetRenderData()
{
	StallForBuild(*this);
	return RenderData.Get();
}

int32 FStaticMeshLODResources::GetNumTriangles() const
{
	uint32 Count = 0;
	for (const FStaticMeshSection& Section : Sections)
	{
		Count += Section.NumTriangles;
	}
	return int32(Count);
}

int32 UStaticMesh::GetNumLODs() const { return GetRenderData() ? RenderData->LODResources.Num() : 0; }
int32 UStaticMesh::GetNumTriangles(int32 Lod) const { return Lod < GetNumLODs() ? RenderData->LODResources[Lod].GetNumTriangles() : 0; }
int32 UStaticMesh::GetNumVertices(int32 Lod) const { return Lod < GetNumLODs() ? RenderData->LODResources[Lod].GetNumVertices() : 0; }
int32 UStaticMesh::GetNumNaniteTriangles() const { return GetRenderData() ? RenderData->StandInNaniteTriangles : 0; }
int32 UStaticMesh::GetNumNaniteVertices() const { return HasValidNaniteData() ? GetNumVertices(0) : 0; }

FBoxSphereBounds UStaticMesh::GetBounds() const
{
	if (GetNumVertices(0) == 0)
	{
		return {FVector::ZeroVector, FVector::ZeroVector, 0};
	}
	const TArray<FVector3f>& Positions = RenderData->LODResources[0].VertexBuffers.PositionVertexBuffer.StandInPositions;
	FVector3f Low = Positions[0];
	FVector3f High = Low;
	for (const FVector3f& At : Positions)
	{
		Low = {FMath::Min(Low.X, At.X), FMath::Min(Low.Y, At.Y), FMath::Min(Low.Z, At.Z)};
		High = {FMath::Max(High.X, At.X), FMath::Max(High.Y, At.Y), FMath::Max(High.Z, At.Z)};
	}
	const FVector Middle((Low.X + High.X) / 2, (Low.Y + High.Y) / 2, (Low.Z + High.Z) / 2);
	double Radius = 0;
	for (const FVector3f& At : Positions)
	{
		Radius = FMath::Max(Radius, std::hypot(At.X - Middle.X, At.Y - Middle.Y, At.Z - Middle.Z));
	}
	return {Middle, {High.X - Middle.X, High.Y - Middle.Y, High.Z - Middle.Z}, Radius};
}

PRAGMA_ENABLE_DEPRECATION_WARNINGS
