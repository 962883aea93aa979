#pragma once

#include "Containers/UnrealString.h"

class IFileManager
{
public:
	static IFileManager& Get();
	bool FileExists(const TCHAR* Filename);
	bool IsReadOnly(const TCHAR* Filename);
	bool Delete(const TCHAR* Filename, bool bRequireExists = false, bool bEvenReadOnly = false, bool bQuiet = false);
	bool MakeDirectory(const TCHAR* Path, bool bTree = false);
	bool DeleteDirectory(const TCHAR* Path, bool bRequireExists = false, bool bTree = false);
};
