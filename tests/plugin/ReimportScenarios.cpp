#include "Engine/StaticMesh.h"
#include "MeshDescription.h"
#include "StaticMeshAttributes.h"
#include "UObject/Package.h"
#include "User.h"

using namespace Scenario;

static void ReimportTaller(const FString& Package)
{
	FMeshDescription Taller = *Mesh(Package).GetMeshDescription(0);
	FStaticMeshAttributes Attributes(Taller);
	for (const FVertexID Vertex : Taller.Vertices().GetElementIDs())
	{
		Attributes.GetVertexPositions()[Vertex].Z *= 2.0f;
	}
	FakeEngine::ReimportMesh(Package, Taller);
}

SCENARIO(AReimportPromptsForItsLods, Editor)
{
	const TCHAR* const Hill = TEXT("/Game/SM_Hill");
	const TCHAR* const Plain = TEXT("/Game/SM_Plain");
	AddGround(Hill);
	AddGround(Plain);
	EXPECT(FakeEngine::Press(Preview(TEXT("Generate LODs..."), {Hill}), TEXT("Apply")));
	EXPECT(FakeEngine::RunValidators(Hill).Warnings.IsEmpty());

	ReimportTaller(Plain);
	FakeEngine::Advance(2.0);
	EXPECT(FakeEngine::ShownNotifications().IsEmpty());
	ReimportTaller(Hill);
	FakeEngine::Advance(2.0);
	EXPECT(FakeEngine::ShownNotifications().Num() == 1 && Shows(*FakeEngine::ShownNotifications()[0], TEXT("SM_Hill")));
	EXPECT(Count(FakeEngine::RunValidators(Hill).Warnings, TEXT("LOD")) == 1);

	EXPECT(FakeEngine::Press(*FakeEngine::ShownNotifications()[0], TEXT("Save and Review New LODs")));
	SWidget& Review = Tab(ReviewId);
	EXPECT(Column(Review, TEXT("Asset")) == TArray<FString>{Hill} && FakeEngine::Press(Review, TEXT("Apply")));
	EXPECT(FakeEngine::RunValidators(Hill).Warnings.IsEmpty() && Mesh(Plain).GetPackage()->IsDirty());
}

SCENARIO(ManyReimportsGetOnePrompt, Editor)
{
	const TArray<FString> Meshes = {TEXT("/Game/SM_East"), TEXT("/Game/SM_West")};
	AddGround(Meshes[0]);
	AddGround(Meshes[1]);
	EXPECT(FakeEngine::Press(Preview(TEXT("Generate LODs...")), TEXT("Apply")));
	ReimportTaller(Meshes[0]);
	FakeEngine::Advance(0.25);
	ReimportTaller(Meshes[1]);
	FakeEngine::Advance(2.0);
	EXPECT(FakeEngine::ShownNotifications().Num() == 1 && Shows(*FakeEngine::ShownNotifications()[0], TEXT("2 reimported meshes")));
}
