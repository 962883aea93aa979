// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#pragma once

#include "CoreMinimal.h"

/**
 * Every difference between Unreal 5.3 and 5.8. Each is detected instead of being tied to a version, since the release
 * that added most of these accessors is not documented. They are templates so that the other branch is not compiled.
 */
namespace CookweightCompatibility
{
template <typename MeshType>
auto GetNanite(MeshType& Mesh)
{
	if constexpr (requires { Mesh.GetNaniteSettings(); })
	{
		return Mesh.GetNaniteSettings();
	}
	else
	{
		return Mesh.NaniteSettings;
	}
}

template <typename MeshType, typename SettingsType>
void SetNanite(MeshType& Mesh, const SettingsType& Settings)
{
	if constexpr (requires { Mesh.SetNaniteSettings(Settings); })
	{
		Mesh.SetNaniteSettings(Settings);
	}
	else
	{
		Mesh.NaniteSettings = Settings;
	}
}

template <typename MeshType>
FName GetLodGroup(MeshType& Mesh)
{
	if constexpr (requires { Mesh.GetLODGroup(); })
	{
		return Mesh.GetLODGroup();
	}
	else
	{
		return Mesh.LODGroup;
	}
}

template <typename MeshType>
void SetAutomaticScreenSizes(MeshType& Mesh, bool bAutomatic)
{
	if constexpr (requires { Mesh.SetAutoComputeLODScreenSize(bAutomatic); })
	{
		Mesh.SetAutoComputeLODScreenSize(bAutomatic);
	}
	else
	{
		Mesh.bAutoComputeLODScreenSize = bAutomatic;
	}
}

/** What is unloaded was in no transaction, so the user's undo history can stay. */
template <typename ParamsType>
void KeepUndoHistory([[maybe_unused]] ParamsType& Params)
{
	if constexpr (requires { Params.bResetTransBuffer = false; })
	{
		Params.bResetTransBuffer = false;
	}
}

/** Without this, an error that an unrelated asset logs turns exit code 0 into 1. */
template <typename CommandletType>
void UseResultAsExitCode([[maybe_unused]] CommandletType& Commandlet)
{
	if constexpr (requires { Commandlet.UseCommandletResultAsExitCode = true; })
	{
		Commandlet.UseCommandletResultAsExitCode = true;
	}
}
}
