#include "Engine/StaticMesh.h"

#include "Materials/MaterialInterface.h"
#include "StandIn/Reflection.h"
#include "State.h"
#include "StaticMeshAttributes.h"
#include "UObject/Package.h"

using namespace FakeEngine;

PRAGMA_DISABLE_DEPRECATION_WARNINGS

template <> TMap<int64, FString> StandIn::Enumerators<ENaniteFallbackTarget>()
{
	return {{0, "Auto"}, {1, "PercentTriangles"}, {2, "RelativeError"}};
}

FAKE_STRUCT(FPerPlatformInt, FAKE_VALUE(FPerPlatformInt, Default))
FAKE_STRUCT(FMeshNaniteSettings, FAKE_BIT(FMeshNaniteSettings, bEnabled), FAKE_VALUE(FMeshNaniteSettings, KeepPercentTriangles),
	FAKE_VALUE(FMeshNaniteSettings, TrimRelativeError), FAKE_VALUE(FMeshNaniteSettings, FallbackTarget),
	FAKE_VALUE(FMeshNaniteSettings, FallbackPercentTriangles), FAKE_VALUE(FMeshNaniteSettings, FallbackRelativeError))
FAKE_STRUCT(FMeshBuildSettings, FAKE_BIT(FMeshBuildSettings, bUseMikkTSpace), FAKE_BIT(FMeshBuildSettings, bRecomputeNormals),
	FAKE_BIT(FMeshBuildSettings, bRecomputeTangents), FAKE_BIT(FMeshBuildSettings, bComputeWeightedNormals),
	FAKE_BIT(FMeshBuildSettings, bRemoveDegenerates), FAKE_BIT(FMeshBuildSettings, bUseFullPrecisionUVs),
	FAKE_BIT(FMeshBuildSettings, bGenerateLightmapUVs), FAKE_VALUE(FMeshBuildSettings, MinLightmapResolution),
	FAKE_VALUE(FMeshBuildSettings, SrcLightmapIndex), FAKE_VALUE(FMeshBuildSettings, DstLightmapIndex),
	FAKE_VALUE(FMeshBuildSettings, BuildScale3D), FAKE_VALUE(FMeshBuildSettings, DistanceFieldResolutionScale))
FAKE_STRUCT(FMeshReductionSettings, FAKE_VALUE(FMeshReductionSettings, PercentTriangles),
	FAKE_VALUE(FMeshReductionSettings, PercentVertices), FAKE_VALUE(FMeshReductionSettings, MaxNumOfTriangles),
	FAKE_VALUE(FMeshReductionSettings, MaxNumOfVerts), FAKE_VALUE(FMeshReductionSettings, MaxDeviation),
	FAKE_VALUE(FMeshReductionSettings, BaseLODModel))
FAKE_CLASS("Engine", UStaticMesh, FAKE_VALUE(UStaticMesh, NaniteSettings), FAKE_VALUE(UStaticMesh, LODGroup),
	FAKE_BIT(UStaticMesh, bAutoComputeLODScreenSize), FAKE_BIT(UStaticMesh, bSupportRayTracing), FAKE_BIT(UStaticMesh, bAllowCPUAccess),
	FAKE_BIT(UStaticMesh, bGenerateMeshDistanceField), FAKE_VALUE(UStaticMesh, LightMapResolution),
	FAKE_VALUE(UStaticMesh, LightMapCoordinateIndex), FAKE_VALUE(UStaticMesh, LightmapUVVersion), FAKE_VALUE(UStaticMesh, LODForCollision),
	FAKE_VALUE(UStaticMesh, MinLOD))

namespace
{
constexpr int32 LodsOfAGroup = 4;

uint32 KeyOf(int32 Lod, int32 Section) { return uint32(Lod) << 16 | uint32(Section); }

TArray<uint8> BytesOf(const TSharedPtr<FMeshDescription>& Description)
{
	StandIn::FArchive Archive;
	if (Description)
	{
		Archive << *Description;
	}
	return MoveTemp(Archive.Bytes);
}

FMeshDescription FromBytes(const TArray<uint8>& Bytes)
{
	FMeshDescription Description;
	StandIn::FArchive(Bytes) << Description;
	return Description;
}

void SerializeSections(StandIn::FArchive& Archive, FMeshSectionInfoMap& Sections)
{
	TArray<uint32> Keys;
	for (const auto& Entry : Sections.Map)
	{
		Keys.Add(Entry.Key);
	}
	Keys.Sort();
	Archive << Keys;
	for (const uint32 Key : Keys)
	{
		FMeshSectionInfo& Info = Sections.Map.FindOrAdd(Key);
		Archive << Info.MaterialIndex << Info.bEnableCollision << Info.bCastShadow << Info.bVisibleInRayTracing
				<< Info.bAffectDistanceFieldLighting << Info.bForceOpaque;
	}
}
}

int32 FakeEngine::SourceLodOf(const UStaticMesh& Mesh, int32 Lod)
{
	const FStaticMeshSourceModel& Model = Mesh.GetSourceModel(Lod);
	const int32 Base = Model.ReductionSettings.BaseLODModel;
	const bool bOwn = !Model.StandInCommitted.IsEmpty() && (Base >= Lod || !Mesh.IsReductionActive(Lod));
	return bOwn || Lod == 0 ? Lod : SourceLodOf(Mesh, Base < Lod ? Base : 0);
}

FMeshDescription FakeEngine::GeometryOf(const UStaticMesh& Mesh, int32 Lod)
{
	return FromBytes(Mesh.GetSourceModel(SourceLodOf(Mesh, Lod)).StandInCommitted);
}

FMeshSectionInfo FMeshSectionInfoMap::Get(int32 Lod, int32 Section) const
{
	if (IsValidSection(Lod, Section))
	{
		return Map[KeyOf(Lod, Section)];
	}
	return Lod > 0 ? Get(0, Section) : FMeshSectionInfo(Section);
}

void FMeshSectionInfoMap::Set(int32 Lod, int32 Section, FMeshSectionInfo Info) { Map.Add(KeyOf(Lod, Section), Info); }
void FMeshSectionInfoMap::Remove(int32 Lod, int32 Section) { Map.Remove(KeyOf(Lod, Section)); }
bool FMeshSectionInfoMap::IsValidSection(int32 Lod, int32 Section) const { return Map.Contains(KeyOf(Lod, Section)); }

int32 FMeshSectionInfoMap::GetSectionNumber(int32 Lod) const
{
	int32 Count = 0;
	for (const auto& Entry : Map)
	{
		Count += int32(Entry.Key >> 16 == uint32(Lod));
	}
	return Count;
}

UStaticMesh::UStaticMesh() : bAutoComputeLODScreenSize(1) {}
bool UStaticMesh::IsLODScreenSizeAutoComputed() const { return bAutoComputeLODScreenSize; }

FStaticMeshSourceModel& UStaticMesh::AddSourceModel()
{
	check(SourceModels.Num() < MAX_STATIC_MESH_LODS);
	// Exactly one more, so that the models move and a reference kept across this call is caught.
	SourceModels.Reserve(SourceModels.Num() + 1);
	return SourceModels.AddDefaulted_GetRef();
}

// A new LOD starts as the engine's own reduction, to half of the one before.
void UStaticMesh::SetNumSourceModels(int32 Count)
{
	NeedGameThread(TEXT("SetNumSourceModels"));
	for (int32 Lod = SourceModels.Num(); Lod < Count; ++Lod)
	{
		AddSourceModel().ReductionSettings.PercentTriangles = 1.0f / float(1 << Lod);
	}
	for (int32 Lod = Count; Lod < SourceModels.Num(); ++Lod)
	{
		for (int32 Section = Sections.GetSectionNumber(Lod); Section-- > 0;)
		{
			Sections.Remove(Lod, Section);
		}
	}
	SourceModels.SetNum(Count);
}

bool UStaticMesh::IsReductionActive(int32 Lod) const
{
	const FMeshReductionSettings& Settings = SourceModels[Lod].ReductionSettings;
	return Settings.PercentTriangles < 1 || Settings.PercentVertices < 1 || Settings.MaxDeviation > 0 ||
		   Settings.MaxNumOfTriangles != MAX_uint32;
}

bool UStaticMesh::IsMeshDescriptionValid(int32 Lod) const
{
	return SourceModels.IsValidIndex(Lod) && (SourceModels[Lod].StandInCached || !SourceModels[Lod].StandInCommitted.IsEmpty());
}

FMeshDescription* UStaticMesh::GetMeshDescription(int32 Lod) const
{
	__atomic_add_fetch(&State().DescriptionReads, int32(!State().bQuiet), __ATOMIC_RELAXED);
	if (!IsMeshDescriptionValid(Lod))
	{
		return nullptr;
	}
	const FStaticMeshSourceModel& Model = SourceModels[Lod];
	if (!Model.StandInCached)
	{
		Model.StandInCached = MakeShared<FMeshDescription>(FromBytes(Model.StandInCommitted));
	}
	return Model.StandInCached.Get();
}

FMeshDescription* UStaticMesh::CreateMeshDescription(int32 Lod)
{
	FMeshDescription Empty;
	FStaticMeshAttributes(Empty).Register();
	return CreateMeshDescription(Lod, MoveTemp(Empty));
}

FMeshDescription* UStaticMesh::CreateMeshDescription(int32 Lod, FMeshDescription Description)
{
	NeedGameThread(TEXT("CreateMeshDescription"));
	if (!SourceModels.IsValidIndex(Lod))
	{
		return nullptr;
	}
	SourceModels[Lod].StandInCached = MakeShared<FMeshDescription>(MoveTemp(Description));
	return SourceModels[Lod].StandInCached.Get();
}

void UStaticMesh::CommitMeshDescription(int32 Lod, const FCommitMeshDescriptionParams& Params)
{
	Record(TEXT("Commit"), FString::Printf(TEXT("%s %d"), *GetPackage()->GetName(), Lod));
	SourceModels[Lod].StandInCommitted = BytesOf(SourceModels[Lod].StandInCached);
	if (Params.bMarkPackageDirty)
	{
		MarkPackageDirty();
	}
}

void UStaticMesh::ClearMeshDescription(int32 Lod)
{
	if (SourceModels.IsValidIndex(Lod))
	{
		SourceModels[Lod].StandInCached.Reset();
	}
}

int32 UStaticMesh::GetMaterialIndex(FName SlotName) const
{
	return Materials.IndexOfByPredicate([SlotName](const FStaticMaterial& Material) { return Material.MaterialSlotName == SlotName; });
}

int32 UStaticMesh::GetMaterialIndexFromImportedMaterialSlotName(FName SlotName) const
{
	return Materials.IndexOfByPredicate(
		[SlotName](const FStaticMaterial& Material) { return Material.ImportedMaterialSlotName == SlotName; });
}

void UStaticMesh::SetLODGroup(FName Group, bool bRebuildImmediately, bool bAllowModify)
{
	if (bAllowModify)
	{
		Modify();
	}
	if (bRebuildImmediately)
	{
		PreEditChange(nullptr);
	}
	LODGroup = Group;
	if (!Group.IsNone())
	{
		SetNumSourceModels(1);
		SetNumSourceModels(LodsOfAGroup);
		bAutoComputeLODScreenSize = 1;
	}
	if (bRebuildImmediately)
	{
		PostEditChange();
	}
}

void UStaticMesh::StandInSerialize(StandIn::FArchive& Archive)
{
	Super::StandInSerialize(Archive);
	int32 Lods = SourceModels.Num();
	int32 Slots = Materials.Num();
	Archive << Lods << Slots << bStandInHiRes;
	SourceModels.SetNum(Lods);
	Materials.SetNum(Slots);
	for (FStaticMeshSourceModel& Model : SourceModels)
	{
		StandIn::SerializeStruct(Archive, *FMeshBuildSettings::StaticStruct(), &Model.BuildSettings);
		Archive << Model.ReductionSettings << Model.ScreenSize << Model.SourceImportFilename << Model.bImportWithBaseMesh
				<< Model.StandInCommitted;
	}
	for (FStaticMaterial& Slot : Materials)
	{
		UObject* Material = Slot.MaterialInterface;
		SerializeReference(Archive, Material);
		Slot.MaterialInterface = Cast<UMaterialInterface>(Material);
		Archive << Slot.MaterialSlotName << Slot.ImportedMaterialSlotName;
	}
	SerializeSections(Archive, Sections);
	SerializeSections(Archive, OriginalSections);
}

TArray<UObject*> UStaticMesh::StandInReferences() const
{
	TArray<UObject*> Used;
	for (const FStaticMaterial& Slot : Materials)
	{
		Used.Add(Slot.MaterialInterface);
	}
	Used.Remove(nullptr);
	return Used;
}

void UStaticMesh::StandInReplace(UObject* Old, UObject* New)
{
	for (FStaticMaterial& Slot : Materials)
	{
		if (Slot.MaterialInterface.Get() == Old)
		{
			Slot.MaterialInterface = Cast<UMaterialInterface>(New);
		}
	}
}

void UStaticMesh::StandInCheckFinished()
{
	for (int32 Lod = 0; Lod < SourceModels.Num(); ++Lod)
	{
		const FString Subject = FString::Printf(TEXT("%s LOD %d "), *GetPackage()->GetName(), Lod);
		const FStaticMeshSourceModel& Model = SourceModels[Lod];
		if (Model.StandInCached && BytesOf(Model.StandInCached) != Model.StandInCommitted)
		{
			Complain(Subject + TEXT("has a description that was not committed"));
		}
		if (Lod == 0 && Model.StandInCommitted.IsEmpty())
		{
			Complain(Subject + TEXT("has no geometry"));
		}
		if (Model.StandInCommitted.IsEmpty())
		{
			continue;
		}
		const FMeshDescription Geometry = FromBytes(Model.StandInCommitted);
		int32 Section = 0;
		for (const FPolygonGroupID Group : Geometry.PolygonGroups().GetElementIDs())
		{
			if (Lod > 0 && Geometry.GetNumPolygonGroupTriangles(Group) == 0)
			{
				Complain(Subject + TEXT("has an empty polygon group"));
			}
			const int32 Slot = Sections.Get(Lod, Section++).MaterialIndex;
			if (!Materials.IsEmpty() && !Materials.IsValidIndex(Slot))
			{
				Complain(Subject + TEXT("has a section without a material slot"));
			}
		}
	}
}

TArray<FName> FakeEngine::BuiltSectionSlots(const UStaticMesh& Mesh, int32 Lod)
{
	TArray<FName> Slots;
	for (int32 Section = 0, Count = GeometryOf(Mesh, Lod).PolygonGroups().Num(); Section < Count; ++Section)
	{
		Slots.Add(Mesh.GetStaticMaterials()[Mesh.GetSectionInfoMap().Get(Lod, Section).MaterialIndex].MaterialSlotName);
	}
	return Slots;
}

int32 FakeEngine::BuiltTriangles(const UStaticMesh& Mesh, int32 Lod)
{
	return int32(double(GeometryOf(Mesh, Lod).Triangles().Num()) * Mesh.GetSourceModel(Lod).ReductionSettings.PercentTriangles);
}

float FakeEngine::BuiltScreenSize(const UStaticMesh& Mesh, int32 Lod)
{
	return Mesh.bAutoComputeLODScreenSize ? 1.0f / float(Lod + 1) : Mesh.GetSourceModel(Lod).ScreenSize.Default;
}

PRAGMA_ENABLE_DEPRECATION_WARNINGS
