#pragma once // [D Runtime/Engine/FMeshSectionInfoMap]

#include "Engine/StaticMeshSourceData.h"
#include "UObject/UnrealType.h"

class FStaticMeshRenderData;
class UMaterialInterface;

#define MAX_STATIC_MESH_LODS 8 // [P RealtimeMesh RealtimeMeshInterfaceFwd.h]
#if STANDIN_ENGINE_MINOR >= 7
#define STANDIN_USE_ACCESSOR [[deprecated("Use the accessor")]]
#else
#define STANDIN_USE_ACCESSOR
#endif

struct FMeshSectionInfo // [D Runtime/Engine/FMeshSectionInfo]
{
	FMeshSectionInfo() = default; // [D Runtime/Engine/FMeshSectionInfo/__ctor]
	explicit FMeshSectionInfo(int32 InMaterialIndex) : MaterialIndex(InMaterialIndex) {} // [D Runtime/Engine/FMeshSectionInfo/__ctor]

	int32 MaterialIndex = 0; // [D Runtime/Engine/FMeshSectionInfo]
	bool bEnableCollision = true; // [D Runtime/Engine/FMeshSectionInfo]
	bool bCastShadow = true; // [D Runtime/Engine/FMeshSectionInfo]
	bool bVisibleInRayTracing = true; // [D Runtime/Engine/FMeshSectionInfo]
	bool bAffectDistanceFieldLighting = true; // [D Runtime/Engine/FMeshSectionInfo]
	bool bForceOpaque = false; // [D Runtime/Engine/FMeshSectionInfo]
};

struct FMeshSectionInfoMap // [D Runtime/Engine/FMeshSectionInfoMap]
{
	/** A section without an entry takes LOD 0's, or else the material of its own index. */
	FMeshSectionInfo Get(int32 Lod, int32 Section) const; // [D Runtime/Engine/FMeshSectionInfoMap]
	void Set(int32 Lod, int32 Section, FMeshSectionInfo Info); // [P Houdini HoudiniMeshTranslator.cpp]
	void Remove(int32 Lod, int32 Section); // [D Runtime/Engine/FMeshSectionInfoMap]
	bool IsValidSection(int32 Lod, int32 Section) const; // [D Runtime/Engine/FMeshSectionInfoMap]
	int32 GetSectionNumber(int32 Lod) const; // [D Runtime/Engine/FMeshSectionInfoMap]
	void Clear() { Map.Empty(); } // [D Runtime/Engine/FMeshSectionInfoMap]
	void CopyFrom(const FMeshSectionInfoMap& Other) { Map.Append(Other.Map); } // [D Runtime/Engine/FMeshSectionInfoMap]

	TMap<uint32, FMeshSectionInfo> Map; // [D Runtime/Engine/FMeshSectionInfoMap]
};

struct FStaticMaterial // [R StaticMaterial]
{
	FStaticMaterial() = default; // [P Voxel VoxelNaniteBuilder.cpp]
	FStaticMaterial(UMaterialInterface* Material, FName Slot = NAME_None, FName ImportedSlot = NAME_None) : MaterialInterface(Material), MaterialSlotName(Slot), ImportedMaterialSlotName(ImportedSlot) {} // [P Houdini HoudiniMeshTranslator.cpp]

	TObjectPtr<UMaterialInterface> MaterialInterface; // [R StaticMaterial.material_interface]
	FName MaterialSlotName; // [R StaticMaterial.material_slot_name]
	FName ImportedMaterialSlotName; // [R StaticMaterial.imported_material_slot_name]
};

class UStaticMesh : public UObject // [R StaticMesh]
{
	STANDIN_CLASS(UStaticMesh, UObject)

	struct FCommitMeshDescriptionParams // [P Vibe UUVMappingService.cpp]
	{
		bool bMarkPackageDirty = true; // [P Vibe UUVMappingService.cpp]
		bool bUseHashAsGuid = false; // [P Vibe UUVMappingService.cpp]
	};

	int32 GetNumSourceModels() const { return SourceModels.Num(); } // [P Monolith MonolithMeshLevelDesignActions.cpp]
	void SetNumSourceModels(int32 Count); // [P Mcp McpAutomationBridge_AssetWorkflowHandlers.cpp]
	FStaticMeshSourceModel& AddSourceModel(); // [P Houdini HoudiniMeshTranslator.cpp]
	FStaticMeshSourceModel& GetSourceModel(int32 Lod) { return SourceModels[Lod]; } // [P Monolith MonolithMeshLevelDesignActions.cpp]
	const FStaticMeshSourceModel& GetSourceModel(int32 Lod) const { return SourceModels[Lod]; } // [P Monolith MonolithMeshLevelDesignActions.cpp]
	bool IsReductionActive(int32 Lod) const; // [U]

	FMeshDescription* GetMeshDescription(int32 Lod) const; // [D Runtime/Engine/UStaticMesh/GetMeshDescription]
	bool IsMeshDescriptionValid(int32 Lod) const; // [P AssetHive AssetHiveModelLods.cpp]
	bool IsHiResMeshDescriptionValid() const { return bStandInHiRes; } // [P Houdini HoudiniGeometryCollectionTranslator.cpp]
	FMeshDescription* CreateMeshDescription(int32 Lod); // [D Runtime/Engine/UStaticMesh/CreateMeshDescription]
	FMeshDescription* CreateMeshDescription(int32 Lod, FMeshDescription Description); // [D Runtime/Engine/UStaticMesh/CreateMeshDescription]
	void CommitMeshDescription(int32 Lod) { CommitMeshDescription(Lod, {true, false}); } // [P UeMcp AssetHandlers_Mesh.cpp]
	void CommitMeshDescription(int32 Lod, const FCommitMeshDescriptionParams& Params); // [P Vibe UUVMappingService.cpp]
	/** Drops only the cached copy. A commit after it removes the stored geometry. */
	void ClearMeshDescription(int32 Lod); // [P AssetHive AssetHiveModelLods.cpp]

	FMeshSectionInfoMap& GetSectionInfoMap() { return Sections; } // [D Runtime/Engine/UStaticMesh/GetSectionInfoMap]
	const FMeshSectionInfoMap& GetSectionInfoMap() const { return Sections; } // [D Runtime/Engine/UStaticMesh/GetSectionInfoMap]
	FMeshSectionInfoMap& GetOriginalSectionInfoMap() { return OriginalSections; } // [D Runtime/Engine/UStaticMesh/GetOriginalSectionInfoMap]
	const FMeshSectionInfoMap& GetOriginalSectionInfoMap() const { return OriginalSections; } // [D Runtime/Engine/UStaticMesh/GetOriginalSectionInfoMap]
	TArray<FStaticMaterial>& GetStaticMaterials() { return Materials; } // [P Monolith GenericAssetIndexer.cpp]
	const TArray<FStaticMaterial>& GetStaticMaterials() const { return Materials; } // [P Monolith GenericAssetIndexer.cpp]
	int32 GetMaterialIndex(FName SlotName) const; // [U]
	int32 GetMaterialIndexFromImportedMaterialSlotName(FName SlotName) const; // [P Houdini HoudiniMeshTranslator.cpp]
	bool IsLODScreenSizeAutoComputed() const; // [R StaticMesh.is_lod_screen_size_auto_computed]
	int32 GetLightMapResolution() const { return LightMapResolution; } // [P Vibe UUVMappingService.cpp]
	void SetLightMapResolution(int32 Resolution) { LightMapResolution = Resolution; } // [P Houdini HoudiniMeshTranslator.cpp]
	int32 GetLightMapCoordinateIndex() const { return LightMapCoordinateIndex; } // [P Vibe UUVMappingService.cpp]
	void SetLightMapCoordinateIndex(int32 Channel) { LightMapCoordinateIndex = Channel; } // [P Houdini HoudiniMeshTranslator.cpp]

	// These describe the built mesh, so they wait for a build that is under way. LOD 0 of a Nanite mesh is its fallback.
	FStaticMeshRenderData* GetRenderData(); // [P Houdini UnrealMeshTranslator.cpp]
	const FStaticMeshRenderData* GetRenderData() const { return const_cast<UStaticMesh*>(this)->GetRenderData(); } // [P Houdini UnrealMeshTranslator.cpp]
	int32 GetNumLODs() const; // [R StaticMesh.get_num_lods]
	int32 GetNumTriangles(int32 Lod) const; // [P Mcp McpAutomationBridge_GeometryHandlers.cpp]
	int32 GetNumVertices(int32 Lod) const; // [R StaticMesh.get_num_vertices]
	FBoxSphereBounds GetBounds() const; // [P Monolith MonolithMeshPerformanceActions.cpp]
	bool HasValidNaniteData() const { return GetNumNaniteTriangles() > 0; } // [U]
	int32 GetNumNaniteTriangles() const; // [U]
	int32 GetNumNaniteVertices() const; // [U]


	/** Overwrites the number of LODs and their reduction settings. */
	void SetLODGroup(FName Group, bool bRebuildImmediately = true, bool bAllowModify = true); // [P CkDebugger CkOptimizationDebugger_Fixes.cpp]
#if STANDIN_ENGINE_MINOR >= 7
	PRAGMA_DISABLE_DEPRECATION_WARNINGS
	FMeshNaniteSettings& GetNaniteSettings() { return NaniteSettings; } // [D Runtime/Engine/UStaticMesh/GetNaniteSettings]
	const FMeshNaniteSettings& GetNaniteSettings() const { return NaniteSettings; } // [D Runtime/Engine/UStaticMesh/GetNaniteSettings]
	void SetNaniteSettings(const FMeshNaniteSettings& Settings) { NaniteSettings = Settings; } // [P Mcp McpAutomationBridge_AssetWorkflowHandlers.cpp]
	void SetAutoComputeLODScreenSize(bool bAutomatic) { bAutoComputeLODScreenSize = bAutomatic; } // [P AssetHive AssetHiveModelLods.cpp]
	FName GetLODGroup() const { return LODGroup; } // [P AssetHive AssetHiveModelLods.cpp]
	PRAGMA_ENABLE_DEPRECATION_WARNINGS
#endif

	STANDIN_USE_ACCESSOR FMeshNaniteSettings NaniteSettings; // [R StaticMesh.nanite_settings]
	STANDIN_USE_ACCESSOR FName LODGroup; // [R StaticMesh.lod_group]
	STANDIN_USE_ACCESSOR uint8 bAutoComputeLODScreenSize : 1; // [P Houdini HoudiniMeshTranslator.cpp]
	uint8 bSupportRayTracing : 1 = 1; // [P Cesium CesiumGltfComponent.cpp]
	uint8 bAllowCPUAccess : 1 = 0; // [P glTF glTFRuntimeParserStaticMeshes.cpp]
	uint8 bGenerateMeshDistanceField : 1 = 0; // [R StaticMesh.generate_mesh_distance_field]

	UStaticMesh(); // [U]
	void StandInSerialize(StandIn::FArchive& Archive) override;
	TArray<UObject*> StandInReferences() const override;
	void StandInCheckFinished() override;
	void StandInStartBuild() override;
	void StandInReplace(UObject* Old, UObject* New) override;
	bool bStandInHiRes = false;

private:
	TArray<FStaticMeshSourceModel> SourceModels;
	TArray<FStaticMaterial> Materials;
	FMeshSectionInfoMap Sections;
	FMeshSectionInfoMap OriginalSections;
	int32 LightMapResolution = 4;
	int32 LightMapCoordinateIndex = 0;
	// Reflected, but no source shows that C++ can reach them in every release.
	int32 LightmapUVVersion = 10;
	int32 LODForCollision = 0;
	FPerPlatformInt MinLOD;
	TSharedPtr<FStaticMeshRenderData> RenderData;
};
