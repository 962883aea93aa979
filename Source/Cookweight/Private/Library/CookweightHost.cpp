// Copyright the Cookweight contributors. MIT OR Apache-2.0.

#include "Library/CookweightHost.h"

#include "Assets/CookweightAssetProperties.h"
#include "Assets/CookweightCheckOut.h"
#include "Assets/CookweightMeshWriter.h"
#include "Assets/CookweightTextures.h"
#include "Engine/StaticMesh.h"
#include "Engine/Texture.h"
#include "Library/CookweightProgress.h"

FCookweightHost::FCookweightHost(ICookweightProgress& InProgress, EThread InThread)
	: Progress(InProgress)
	, Thread(InThread)
	, Registry(InThread == EThread::Game)
	, Packages(Registry)
{
}

FCookweightHost& FCookweightHost::Enter(void* User)
{
	FCookweightHost& Host = *static_cast<FCookweightHost*>(User);
	Host.Strings.Reset();
	Host.Pixels.RawData.Empty();
	Host.MeshReader = FCookweightMeshReader();
	return Host;
}

const char* FCookweightHost::Answer(const FString& Error)
{
	return Error.IsEmpty() ? nullptr : Strings.Keep(Error);
}

template <typename AssetType, typename FunctionType>
const char* FCookweightHost::WithAsset(const char* PackageName, const FunctionType& Function)
{
	AssetType* Asset = Cast<AssetType>(Packages.Load(CookweightText::ToString(PackageName)));
	return Answer(Asset != nullptr ? Function(*Asset) : FString(TEXT("it could not be loaded as that kind of asset")));
}

cw_host FCookweightHost::GetCallbacks()
{
	cw_host Callbacks = {};
	Callbacks.size = sizeof(cw_host);
	Callbacks.user = this;
	Callbacks.progress = [](void* User, const char* Stage, uint64_t Done, uint64_t Total)
	{
		const uint64_t Percent = Done < Total ? Done * 100 / Total : 100;
		Enter(User).Progress.Report(CookweightText::ToString(Stage), static_cast<int32>(Percent));
	};
	Callbacks.is_cancelled = [](void* User) { return Enter(User).Progress.IsCancelled(); };
	AddRegistryCallbacks(Callbacks);
	if (Thread == EThread::Game)
	{
		AddAssetCallbacks(Callbacks);
		AddPropertyCallbacks(Callbacks);
		AddPackageCallbacks(Callbacks);
	}
	return Callbacks;
}

void FCookweightHost::AddRegistryCallbacks(cw_host& Callbacks) const
{
	Callbacks.find_assets = [](void* User, const char* Path, bool bIsFolder, cw_pairs* OutAssets)
	{
		FCookweightHost& Host = Enter(User);
		for (const FAssetData& Asset : Host.Registry.FindAssets(CookweightText::ToString(Path), bIsFolder))
		{
			Host.Strings.AddPair(Asset.PackageName.ToString(), Asset.AssetClassPath.GetAssetName().ToString());
		}
		*OutAssets = Host.Strings.GetPairs();
	};
	Callbacks.find_references = [](void* User, const char* PackageName, cw_pairs* OutReferences)
	{
		FCookweightHost& Host = Enter(User);
		const FName Referrer(*CookweightText::ToString(PackageName));
		for (const FName& Reference : Host.Registry.FindReferences(Referrer, UE::AssetRegistry::EDependencyQuery::Game))
		{
			Host.Strings.AddPair(Reference.ToString(), FString());
		}
		*OutReferences = Host.Strings.GetPairs();
	};
}

void FCookweightHost::AddAssetCallbacks(cw_host& Callbacks) const
{
	Callbacks.read_texture = [](void* User, const char* PackageName, const char* const* Names, size_t NumNames, cw_pairs* OutValues)
	{
		FCookweightHost& Host = Enter(User);
		const TArrayView<const char* const> Wanted(Names, static_cast<int32>(NumNames));
		return Host.WithAsset<UTexture>(
			PackageName, [&](UTexture& Texture) { return CookweightTextures::Describe(Texture, Wanted, Host.Strings, *OutValues); });
	};
	Callbacks.read_pixels = [](void* User, const char* PackageName, cw_image* OutImage)
	{
		FCookweightHost& Host = Enter(User);
		return Host.WithAsset<UTexture>(
			PackageName, [&](UTexture& Texture) { return CookweightTextures::ReadPixels(Texture, Host.Pixels, *OutImage); });
	};
	Callbacks.write_texture = [](void* User, const char* PackageName, const cw_pairs* Properties, const cw_image* Source)
	{
		return Enter(User).WithAsset<UTexture>(
			PackageName, [&](UTexture& Texture) { return CookweightTextures::Write(Texture, *Properties, Source); });
	};
	Callbacks.read_built_size = [](void* /*User*/, const char* PackageName, uint32_t* OutWidth, uint32_t* OutHeight)
	{
		const UTexture* Texture = Cast<UTexture>(FCookweightPackages::FindLoaded(CookweightText::ToString(PackageName)));
		return Texture != nullptr && CookweightTextures::ReadBuiltSize(*Texture, *OutWidth, *OutHeight);
	};
	Callbacks.describe_mesh = [](void* User, const char* PackageName, cw_mesh_part Part, cw_mesh_description* OutDescription)
	{
		FCookweightHost& Host = Enter(User);
		return Host.WithAsset<UStaticMesh>(
			PackageName, [&](UStaticMesh& Mesh) { return Host.MeshReader.Describe(Mesh, Part, Host.Strings, *OutDescription); });
	};
	Callbacks.write_mesh_fully = [](void* User, const char* PackageName, const cw_mesh_change* Change, const cw_mesh_additions* Additions)
	{
		return Enter(User).WithAsset<UStaticMesh>(
			PackageName, [&](UStaticMesh& Mesh) { return CookweightMeshWriter::Write(Mesh, *Change, *Additions); });
	};
}

void FCookweightHost::AddPropertyCallbacks(cw_host& Callbacks) const
{
	Callbacks.read_properties = [](void* User, const char* PackageName, const char* const* Names, size_t NumNames, cw_pairs* OutValues)
	{
		FCookweightHost& Host = Enter(User);
		const auto Read = [&](const UObject& Asset)
		{
			CookweightAssetProperties::Read(Asset, TArrayView<const char* const>(Names, static_cast<int32>(NumNames)), Host.Strings);
			*OutValues = Host.Strings.GetPairs();
			return FString();
		};
		return Host.WithAsset<UObject>(PackageName, Read);
	};
	Callbacks.write_properties = [](void* User, const char* PackageName, const cw_pairs* Properties)
	{
		const auto Write = [&](UObject& Asset) { return CookweightAssetProperties::Write(Asset, *Properties); };
		return Enter(User).WithAsset<UObject>(PackageName, Write);
	};
}

void FCookweightHost::AddPackageCallbacks(cw_host& Callbacks) const
{
	Callbacks.has_unsaved_edits = [](void* User, const char* PackageName)
	{ return Enter(User).Packages.HasUnsavedEdits(CookweightText::ToString(PackageName)); };
	Callbacks.check_out = [](void* User, const char* PackageName, const char* File)
	{ return Enter(User).Answer(CookweightCheckOut::One(CookweightText::ToString(PackageName), CookweightText::ToString(File))); };
	Callbacks.check_out_all = [](void* User, const cw_pairs* Files, cw_pairs* OutRefusals)
	{
		FCookweightHost& Host = Enter(User);
		CookweightCheckOut::All(*Files, Host.Strings);
		*OutRefusals = Host.Strings.GetPairs();
		// Loading them started builds, and each edit would otherwise wait for its own in turn.
		FCookweightPackages::FinishBuilds(*Files);
	};
	Callbacks.finish_builds = [](void* /*User*/, const cw_pairs* PackageNames) { FCookweightPackages::FinishBuilds(*PackageNames); };
	Callbacks.save = [](void* User, const char* PackageName)
	{ return Enter(User).WithAsset<UObject>(PackageName, [](UObject& Asset) { return FCookweightPackages::Save(Asset); }); };
	Callbacks.close_file = [](void* /*User*/, const char* PackageName)
	{ FCookweightPackages::CloseFile(CookweightText::ToString(PackageName)); };
	Callbacks.reload = [](void* User, const char* PackageName, const char* File)
	{
		FCookweightHost& Host = Enter(User);
		return Host.Answer(Host.Packages.Reload(CookweightText::ToString(PackageName), CookweightText::ToString(File)));
	};
	Callbacks.unload = [](void* User) { Enter(User).Packages.Unload(); };
}
