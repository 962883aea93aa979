// Copyright the Cookweight contributors. MIT OR Apache-2.0.

using System.IO;
using UnrealBuildTool;

public class Cookweight : ModuleRules
{
	public Cookweight(ReadOnlyTargetRules Target) : base(Target)
	{
		PCHUsage = PCHUsageMode.UseExplicitOrSharedPCHs;
		CppStandard = CppStandardVersion.Cpp20;

		// Only the header: the library is loaded by hand, so that a missing one cannot stop the editor from starting.
		PrivateIncludePaths.Add(Path.Combine(ModuleDirectory, "..", "ThirdParty", "CookweightFfi", "include"));

		PublicDependencyModuleNames.AddRange(new string[]
		{
			"Core",
			"CoreUObject",
			"DeveloperSettings",
			"Engine",
		});

		PrivateDependencyModuleNames.AddRange(new string[]
		{
			"AssetManagerEditor",
			"AssetRegistry",
			"ContentBrowser",
			"DataValidation",
			"DesktopPlatform",
			"ImageCore",
			"InputCore",
			"MeshDescription",
			"MeshUtilitiesCommon",
			"MessageLog",
			"Projects",
			"PropertyEditor",
			"Slate",
			"SlateCore",
			"SourceControl",
			"StaticMeshDescription",
			"ToolMenus",
			"UnrealEd",
		});

		CopyLibraryToBinaries(Target.Platform);
	}

	// This makes the library a product of the build, so that it reaches those who sync the editor's binaries and no source.
	private void CopyLibraryToBinaries(UnrealTargetPlatform Platform)
	{
		string Library = "Linux/libcookweight_ffi.so";
		if (Platform == UnrealTargetPlatform.Win64)
		{
			Library = "Win64/cookweight_ffi.dll";
		}
		else if (Platform == UnrealTargetPlatform.Mac)
		{
			Library = "Mac/libcookweight_ffi.dylib";
		}

		string Source = Path.GetFullPath(Path.Combine(ModuleDirectory, "..", "ThirdParty", "CookweightFfi", Library));
		if (File.Exists(Source))
		{
			RuntimeDependencies.Add(Path.Combine(PluginDirectory, "Binaries", "ThirdParty", Library), Source);
		}
	}
}
