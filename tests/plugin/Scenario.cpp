#include "Scenario.h"

#include "Engine/StaticMesh.h"
#include "Engine/Texture2D.h"
#include "ImageCore.h"
#include "MeshDescription.h"
#include "StaticMeshAttributes.h"

#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <iterator>
#include <random>
#include <vector>

namespace Scenario
{
namespace fs = std::filesystem;

struct FListed
{
	const char* Name;
	EMode Mode;
	void (*Body)();
};

static std::vector<FListed>& Listed()
{
	static std::vector<FListed> Scenarios;
	return Scenarios;
}

static fs::path Fixtures;
static fs::path Project;
static EMode CurrentMode;

bool Add(const char* Name, EMode Mode, void (*Body)())
{
	Listed().push_back({Name, Mode, Body});
	return true;
}

void Expect(bool bHolds, const char* Text, const char* File, int Line)
{
	if (bHolds)
	{
		return;
	}
	for (const TArray<FString>* Lines : {&FakeEngine::Log(), &FakeEngine::Complaints()})
	{
		for (const FString& Entry : *Lines)
		{
			std::fprintf(stderr, "    %s\n", TCHAR_TO_UTF8(*Entry));
		}
	}
	for (const TCHAR* Id : {TEXT("CookweightReview"), TEXT("CookweightMapCost")})
	{
		if (SWidget* Open = FakeEngine::FindTab(Id))
		{
			std::fprintf(stderr, "    %s\n", TCHAR_TO_UTF8(*FString::Join(FakeEngine::Texts(*Open), TEXT(" | "))));
		}
	}
	std::fprintf(stderr, "%s:%d: %s is false\n", File, Line, Text);
	std::_Exit(1);
}

const fs::path& ProjectFolder()
{
	return Project;
}

static void Start(const char* Plugin)
{
	FakeEngine::FOptions Options;
	Options.ProjectDir = UTF8_TO_TCHAR(Project.c_str());
	Options.PluginName = TEXT("Cookweight");
	Options.PluginDir = UTF8_TO_TCHAR((Fixtures / Plugin).c_str());
	Options.bCommandlet = CurrentMode == Commandlet;
	FakeEngine::Start(Options);
}

void UsePlugin(const char* Fixture)
{
	FakeEngine::Stop();
	Start(Fixture);
}

void AddRealMaps(const char* Fixture)
{
	fs::copy(Fixtures / Fixture, Project, fs::copy_options::recursive | fs::copy_options::skip_existing);
}

void AddRealMesh()
{
	fs::copy(Fixtures / "Meshes", Project, fs::copy_options::recursive);
}

static void AddPixels(const FString& Package, const TFunction<uint8(int32)>& Channel, const TFunction<void(UTexture2D&)>& Setup)
{
	FImage Image;
	Image.Init(128, 128, ERawImageFormat::BGRA8, EGammaSpace::sRGB);
	for (int32 Byte = 0; Byte < 128 * 128 * 4; ++Byte)
	{
		Image.RawData[Byte] = Byte % 4 == 3 ? 255 : Channel(Byte % 4);
	}
	FakeEngine::AddTexture(Package, Image, Setup);
}

void AddFlatTexture(const FString& Package, const TFunction<void(UTexture2D&)>& Setup)
{
	AddPixels(
		Package, [](int32 Channel) { return static_cast<uint8>(40 + 70 * Channel); }, Setup);
}

void AddNoisyTexture(const FString& Package)
{
	std::minstd_rand Random;
	AddPixels(Package, [&Random](int32) { return static_cast<uint8>(Random() >> 8); }, {});
}

void AddGround(const FString& Package, bool bHasSliver, const TFunction<void(UStaticMesh&)>& Setup)
{
	constexpr int32 Side = 24;
	const TArray<FName> Slots = {FName(TEXT("Sand")), FName(TEXT("Moss")), FName(TEXT("Rock"))};
	FMeshDescription Description;
	FStaticMeshAttributes Attributes(Description);
	Attributes.Register();
	Attributes.GetVertexInstanceUVs().SetNumChannels(2);
	TArray<FPolygonGroupID> Groups;
	for (const FName& Slot : Slots)
	{
		Groups.Add(Description.CreatePolygonGroup());
		Attributes.GetPolygonGroupMaterialSlotNames()[Groups[Groups.Num() - 1]] = Slot;
	}
	const auto Corner = [&](int32 Column, int32 Row)
	{
		const float X = static_cast<float>(Column) / Side;
		const float Y = static_cast<float>(Row) / Side;
		const FVertexID Vertex = Description.CreateVertex();
		Attributes.GetVertexPositions()[Vertex] = FVector3f(200.0f * X, 200.0f * Y, 80.0f * (X * X + Y * Y));
		const FVertexInstanceID Instance = Description.CreateVertexInstance(Vertex);
		Attributes.GetVertexInstanceNormals()[Instance] = FVector3f(0.0f, 0.0f, 1.0f);
		Attributes.GetVertexInstanceUVs().Set(Instance, 0, FVector2f(X, Y));
		Attributes.GetVertexInstanceUVs().Set(Instance, 1, FVector2f(2.0f + X, 2.0f + Y));
		return Instance;
	};
	const auto AddTriangle = [&](int32 Group, const TArray<FVertexInstanceID>& Corners)
	{ Description.CreateTriangle(Groups[Group], Corners, nullptr); };
	for (int32 Cell = 0; Cell < Side * Side; ++Cell)
	{
		const int32 X = Cell % Side;
		const int32 Y = Cell / Side;
		const int32 Group = bHasSliver ? 2 * (2 * Y / Side) : 3 * Y / Side;
		AddTriangle(Group, {Corner(X, Y), Corner(X, Y + 1), Corner(X + 1, Y)});
		AddTriangle(Group, {Corner(X + 1, Y), Corner(X, Y + 1), Corner(X + 1, Y + 1)});
	}
	if (bHasSliver)
	{
		AddTriangle(1, {Corner(0, 0), Corner(0, 0), Corner(1, 0)});
	}
	FakeEngine::AddMesh(Package, Description, Slots, Setup);
}

UTexture2D& Texture(const FString& Package)
{
	return *Cast<UTexture2D>(FakeEngine::LoadAsset(Package));
}

UStaticMesh& Mesh(const FString& Package)
{
	return *Cast<UStaticMesh>(FakeEngine::LoadAsset(Package));
}

int32 Run(const FString& Switches)
{
	return FakeEngine::RunCommandlet(TEXT("Cookweight"), FString(TEXT("-run=Cookweight -unattended -FloorSize=32 ")) + Switches);
}

std::string ReadFile(const fs::path& File)
{
	std::ifstream Stream(File, std::ios::binary);
	return std::string(std::istreambuf_iterator<char>(Stream), {});
}

std::string ReadPackage(const FString& Package)
{
	return ReadFile(TCHAR_TO_UTF8(*FakeEngine::FileOf(Package)));
}

bool ResultHas(const char* Text)
{
	return ReadFile(Project / "Saved/Cookweight/Result.json").find(Text) != std::string::npos;
}

bool JournalHas(const char* Text)
{
	return ReadFile(Project / "Saved/Cookweight/Runs/0001/Journal.jsonl").find(Text) != std::string::npos;
}

bool Has(const FString& Text, const FString& Part)
{
	return std::string(TCHAR_TO_UTF8(*Text)).find(TCHAR_TO_UTF8(*Part)) != std::string::npos;
}

int32 Count(const TArray<FString>& Lines, const FString& Part)
{
	int32 Found = 0;
	for (const FString& Line : Lines)
	{
		Found += Has(Line, Part) ? 1 : 0;
	}
	return Found;
}

int32 PositionOf(const FString& Call)
{
	for (int32 Position = 0; Position < FakeEngine::Calls().Num(); ++Position)
	{
		if (FakeEngine::Calls()[Position] == Call)
		{
			return Position;
		}
	}
	return INDEX_NONE;
}
}

/** Usage: scenarios FIXTURES EMPTY_FOLDER [NAME] */
int main(int Count, char** Arguments)
{
	using namespace Scenario;
	EXPECT(Count >= 3);
	Fixtures = Arguments[1];
	setenv("COOKWEIGHT_CACHE_DIR", (fs::path(Arguments[2]) / "Cache").c_str(), 1);
	for (const FListed& Entry : Listed())
	{
		if (Count > 3 && std::string(Arguments[3]) != Entry.Name)
		{
			continue;
		}
		std::printf("  %s\n", Entry.Name);
		std::fflush(stdout);
		Project = fs::path(Arguments[2]) / Entry.Name / "Jeu d'\xC3\xA9t\xC3\xA9";
		CurrentMode = Entry.Mode;
		fs::create_directories(Project / "Content");
		fs::create_directories(Project / "Config");
		fs::create_directories(Project / "../Engine/Content");
		std::ofstream(Project / "Game.uproject") << "{}";
		Start("Plugin");
		Entry.Body();
		EXPECT(FakeEngine::Complaints().Num() == 0);
		FakeEngine::Stop();
	}
	return 0;
}
