#pragma once

#include "FakeEngine.h"
#include "StaticMeshAttributes.h"

using FLines = TArray<FString>;

inline bool TakeComplaint(const TCHAR* Part)
{
	const bool bFound = FakeEngine::Complaints().Num() == 1 && FakeEngine::Complaints()[0].Contains(Part);
	FakeEngine::ClearRecords();
	return bFound;
}

inline FMeshDescription OneTriangleEach(const TArray<FName>& Slots)
{
	FMeshDescription Mesh;
	FStaticMeshAttributes Attributes(Mesh);
	Attributes.Register();
	for (const FName Slot : Slots)
	{
		const FPolygonGroupID Group = Mesh.CreatePolygonGroup();
		Attributes.GetPolygonGroupMaterialSlotNames()[Group] = Slot;
		const auto Corner = [&Mesh] { return Mesh.CreateVertexInstance(Mesh.CreateVertex()); };
		Mesh.CreateTriangle(Group, {Corner(), Corner(), Corner()});
	}
	return Mesh;
}

// Each of these runs in an editor of its own.
void TestPictures();
void TestCanvas();
void TestLists();
void TestSubMenus();
void TestNotices();
void TestDetails();
void TestTime();
void TestEditorEvents();
void TestValidators();
void TestSourceControl();
void TestTextureBuilds();
void TestMeshBuilds();
void TestMaterials();
void TestPlacedMesh();
void TestMetaData();
