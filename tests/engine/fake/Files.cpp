#include "HAL/FileManager.h"
#include "Misc/FileHelper.h"
#include "Misc/Paths.h"
#include "State.h"

#include <cstdio>
#include <dirent.h>
#include <sys/stat.h>
#include <utime.h>

using namespace FakeEngine;

static FTCHARToUTF8 Native(const FString& Path) { return FTCHARToUTF8(*FPaths::ConvertRelativePathToFull(Path)); }

static mode_t ModeOf(const FString& Path)
{
	struct stat Status
	{
	};
	return lstat(Native(Path).Get(), &Status) == 0 ? Status.st_mode : 0;
}

static TArray<FString> Entries(const FString& Folder)
{
	TArray<FString> Paths;
	if (DIR* Listing = opendir(Native(Folder).Get()))
	{
		while (const dirent* Entry = readdir(Listing))
		{
			const FString Name = UTF8_TO_TCHAR(Entry->d_name);
			if (Name != TEXT(".") && Name != TEXT(".."))
			{
				Paths.Add(Folder / Name);
			}
		}
		closedir(Listing);
	}
	Paths.Sort();
	return Paths;
}

TArray<FString> FakeEngine::FilesBelow(const FString& Folder)
{
	TArray<FString> Files;
	for (const FString& Path : Entries(Folder))
	{
		Files.Append(FPaths::DirectoryExists(Path) ? FilesBelow(Path) : TArray<FString>{Path});
	}
	return Files;
}

// The executable is taken to lie three folders below the root.
FString FakeEngine::FromBinaries(const FString& Path) { return TEXT("../../..") + Path; }
FString FPaths::ConvertRelativePathToFull(const FString& Path) { return ConvertRelativePathToFull(TEXT("/Engine/Binaries/Linux"), Path); }

FString FPaths::ConvertRelativePathToFull(const FString& Base, const FString& Path)
{
	const FString Joined = (IsRelative(Path) ? Base / Path : Path).Replace(TEXT("\\"), TEXT("/"));
	TArray<FString> Parts;
	TArray<FString> Kept;
	Joined.ParseIntoArray(Parts, TEXT("/"));
	for (const FString& Part : Parts)
	{
		if (Part == TEXT("..") && !Kept.IsEmpty())
		{
			Kept.Pop();
		}
		else if (Part != TEXT("."))
		{
			Kept.Add(Part);
		}
	}
	if (Joined.EndsWith(TEXT("/")))
	{
		Kept.Emplace();
	}
	return TEXT("/") + FString::Join(Kept, TEXT("/"));
}

FString FPaths::GetProjectFilePath()
{
	const TArray<FString> Paths = Entries(ProjectDir());
	const FString* Found = Paths.FindByPredicate([](const FString& Path) { return Path.EndsWith(TEXT(".uproject")); });
	return Found ? *Found : FString();
}

FString FPaths::ProjectDir() { return FromBinaries(State().Options.ProjectDir / TEXT("")); }
FString FPaths::ProjectConfigDir() { return ProjectDir() / TEXT("Config/"); }
FString FPaths::ProjectContentDir() { return ProjectDir() / TEXT("Content/"); }
FString FPaths::ProjectSavedDir() { return ProjectDir() / TEXT("Saved/"); }
FString FPaths::EngineDir() { return FromBinaries(ConvertRelativePathToFull(State().Options.ProjectDir, TEXT("../Engine/"))); }
FString FPaths::GetPath(const FString& Path) { return Path.Left(Path.Find(TEXT("/"), ESearchCase::CaseSensitive, ESearchDir::FromEnd)); }
FString FPaths::GetCleanFilename(const FString& Path)
{
	return Path.Mid(Path.Find(TEXT("/"), ESearchCase::CaseSensitive, ESearchDir::FromEnd) + 1);
}
bool FPaths::IsRelative(const FString& Path) { return !Path.StartsWith(TEXT("/")); }
bool FPaths::FileExists(const FString& Path) { return ModeOf(Path) != 0 && !DirectoryExists(Path); }
bool FPaths::DirectoryExists(const FString& Path) { return S_ISDIR(ModeOf(Path)); }

IFileManager& IFileManager::Get()
{
	static IFileManager Manager;
	return Manager;
}

bool IFileManager::FileExists(const TCHAR* Filename) { return FPaths::FileExists(Filename); }

// By the mode, because the system lets root write to anything.
bool IFileManager::IsReadOnly(const TCHAR* Filename) { return FileExists(Filename) && !(ModeOf(Filename) & S_IWUSR); }
static time_t ChangedAt(const FString& Path)
{
	struct stat Status = {};
	return stat(Native(Path).Get(), &Status) == 0 ? Status.st_mtime : 0;
}

FDateTime IFileManager::GetTimeStamp(const TCHAR* Filename) { return {int64(ChangedAt(Filename)) * 10'000'000}; }

void FakeEngine::TouchFile(const FString& Filename)
{
	static time_t Latest = 0;
	Latest = FMath::Max(Latest, ChangedAt(Filename)) + 2;
	const utimbuf Times{Latest, Latest};
	verify(utime(Native(Filename).Get(), &Times) == 0);
}

void FakeEngine::SetReadOnly(const FString& Package, bool bReadOnly)
{
	verify(chmod(Native(FileOf(Package)).Get(), bReadOnly ? 0444 : 0644) == 0);
}

bool IFileManager::Delete(const TCHAR* Filename, bool bRequireExists, bool bEvenReadOnly, bool)
{
	if (!FileExists(Filename))
	{
		return !bRequireExists;
	}
	return (bEvenReadOnly || !IsReadOnly(Filename)) && std::remove(Native(Filename).Get()) == 0;
}

bool IFileManager::MakeDirectory(const TCHAR* Path, bool bTree)
{
	if (FPaths::DirectoryExists(Path))
	{
		return true;
	}
	if (bTree)
	{
		MakeDirectory(*FPaths::GetPath(Path), true);
	}
	mkdir(Native(Path).Get(), 0755);
	return FPaths::DirectoryExists(Path);
}

bool IFileManager::DeleteDirectory(const TCHAR* Path, bool bRequireExists, bool bTree)
{
	if (!FPaths::DirectoryExists(Path))
	{
		return !bRequireExists;
	}
	for (const FString& Entry : bTree ? Entries(Path) : TArray<FString>())
	{
		Delete(*Entry, false, true);
		DeleteDirectory(*Entry, false, true);
	}
	return std::remove(Native(Path).Get()) == 0;
}

bool FFileHelper::LoadFileToArray(TArray<uint8>& OutBytes, const TCHAR* Filename, uint32)
{
	std::FILE* File = FPaths::FileExists(Filename) ? std::fopen(Native(Filename).Get(), "rb") : nullptr;
	if (!File)
	{
		return false;
	}
	OutBytes.Reset();
	uint8 Block[16384];
	while (const SIZE_T Count = std::fread(Block, 1, sizeof(Block), File))
	{
		OutBytes.Append(Block, int32(Count));
	}
	return std::fclose(File) == 0;
}

bool FFileHelper::LoadFileToString(FString& OutText, const TCHAR* Filename)
{
	TArray<uint8> Bytes;
	if (!LoadFileToArray(Bytes, Filename))
	{
		return false;
	}
	const FUTF8ToTCHAR Wide(Bytes.GetData(), Bytes.Num());
	OutText = StandIn::Substring(Wide.Length(), Wide.Get());
	OutText.RemoveFromStart(TEXT("\uFEFF"));
	return true;
}

bool FFileHelper::SaveArrayToFile(TArrayView<const uint8> Bytes, const TCHAR* Filename)
{
	IFileManager::Get().MakeDirectory(*FPaths::GetPath(Filename), true);
	std::FILE* File = IFileManager::Get().IsReadOnly(Filename) ? nullptr : std::fopen(Native(Filename).Get(), "wb");
	if (!File)
	{
		return false;
	}
	const bool bWritten = Bytes.IsEmpty() || std::fwrite(Bytes.GetData(), SIZE_T(Bytes.Num()), 1, File) == 1;
	return std::fclose(File) == 0 && bWritten;
}

bool FFileHelper::SaveStringToFile(const FString& Text, const TCHAR* Filename)
{
	const FTCHARToUTF8 Narrow(*Text);
	return SaveArrayToFile({reinterpret_cast<const uint8*>(Narrow.Get()), Narrow.Length()}, Filename);
}
