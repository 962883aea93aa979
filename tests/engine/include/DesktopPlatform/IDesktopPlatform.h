#pragma once

#include "CoreMinimal.h"

namespace EFileDialogFlags
{
enum Type { None, Multiple };
}

class IDesktopPlatform
{
public:
	bool OpenDirectoryDialog(const void* ParentWindow, const FString& Title, const FString& DefaultPath, FString& OutFolder);
	bool OpenFileDialog(const void* ParentWindow, const FString& Title, const FString& DefaultPath, const FString& DefaultFile, const FString& FileTypes, uint32 Flags, TArray<FString>& OutFilenames);
	bool SaveFileDialog(const void* ParentWindow, const FString& Title, const FString& DefaultPath, const FString& DefaultFile, const FString& FileTypes, uint32 Flags, TArray<FString>& OutFilenames);
};
