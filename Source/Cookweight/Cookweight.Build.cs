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
			"AssetRegistry",
			"ContentBrowser",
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
	}
}
