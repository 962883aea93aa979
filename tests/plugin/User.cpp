#include "User.h"

#include <chrono>
#include <fstream>
#include <thread>

namespace Scenario
{
SWidget& Tab(const TCHAR* Id)
{
	FakeEngine::Tick();
	EXPECT(FakeEngine::FindTab(Id) != nullptr);
	return *FakeEngine::FindTab(Id);
}

bool Eventually(const TFunction<bool()>& Condition, int32 MostFrames)
{
	for (int32 Frame = 0; Frame < MostFrames; ++Frame)
	{
		FakeEngine::Tick();
		if (Condition())
		{
			return true;
		}
		std::this_thread::sleep_for(std::chrono::milliseconds(5));
	}
	return false;
}

SWidget& Preview(const TCHAR* Entry, const TArray<FString>& Packages)
{
	FakeEngine::OnModalWindow([](SWidget& Window) { EXPECT(FakeEngine::Press(Window, TEXT("Preview"))); });
	EXPECT(FakeEngine::RunMenuEntry(Packages.IsEmpty() ? ToolsMenu : AssetMenu, Entry, {}, Packages));
	return Tab(ReviewId);
}

bool Shows(SWidget& Root, const FString& Part)
{
	return Count(FakeEngine::Texts(Root), Part) > 0;
}

TArray<FString> Column(SWidget& Root, const FString& Heading, int32 List)
{
	const int32 Index = FakeEngine::ColumnLabels(Root, List).Find(Heading);
	TArray<FString> Cells;
	for (TArray<FString> Row : FakeEngine::Rows(Root, List))
	{
		Row.RemoveAll([](const FString& Text) { return Text == TEXT("[x]") || Text == TEXT("[ ]"); });
		Cells.Add(Row.IsValidIndex(Index) ? Row[Index] : FString());
	}
	return Cells;
}

void SyncSettings(const char* Page, const char* Lines)
{
	std::ofstream(ProjectFolder() / "Config/DefaultCookweight.ini") << "[/Script/Cookweight.Cookweight" << Page << "Settings]\n"
																	<< Lines << "\n";
}

std::string ReadSettings()
{
	return ReadFile(ProjectFolder() / "Config/DefaultCookweight.ini");
}

void MakeTooNew(const char* Name)
{
	// The version that follows the file's tag counts down.
	std::fstream File(ProjectFolder() / "Content" / Name, std::ios::in | std::ios::out | std::ios::binary);
	File.seekp(4).put(static_cast<char>(-40));
}

static void LoadAndRestore(const FString& Package, const TFunction<void()>& AddToFake)
{
	const std::string Real = ReadPackage(Package);
	AddToFake();
	EXPECT(!Real.empty() && FakeEngine::LoadAsset(Package) != nullptr);
	std::ofstream(TCHAR_TO_UTF8(*FakeEngine::FileOf(Package)), std::ios::binary) << Real;
}

void LoadRealMap(const FString& Package)
{
	LoadAndRestore(Package, [&Package]() { FakeEngine::AddMap(Package, {}); });
}

void LoadRealAsset(const FString& Package)
{
	LoadAndRestore(Package, [&Package]() { FakeEngine::AddMaterial(Package, {}); });
}
}
