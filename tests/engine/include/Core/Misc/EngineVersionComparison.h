#pragma once // [P OUU OUUDataTableLibrary.cpp]
#include "Runtime/Launch/Resources/Version.h"

#define STANDIN_VERSION(Major, Minor, Patch) (((Major) * 1000 + (Minor)) * 1000 + (Patch))
#define STANDIN_THIS_VERSION STANDIN_VERSION(ENGINE_MAJOR_VERSION, ENGINE_MINOR_VERSION, ENGINE_PATCH_VERSION)
#define UE_VERSION_OLDER_THAN(Major, Minor, Patch) (STANDIN_THIS_VERSION < STANDIN_VERSION(Major, Minor, Patch)) // [P OUU OUUDataTableLibrary.cpp]
#define UE_VERSION_NEWER_THAN(Major, Minor, Patch) (STANDIN_THIS_VERSION > STANDIN_VERSION(Major, Minor, Patch)) // [P HotPatcher HotPatcherPackageWriter.cpp]
