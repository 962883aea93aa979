//! The engine properties that the plugin names, against the reflection data in the Python package `unreal-stub`.

use std::collections::HashSet;
use std::{env, fs};

use cookweight_core::textures::property_names;
use cookweight_testkit::{python, repository};

/// The members that the C++ reads or writes, by their class as Python names it.
const MEMBERS: [(&str, &[&str]); 4] = [
    ("StaticMesh", &["NaniteSettings", "LODGroup", "bSupportRayTracing", "bAllowCPUAccess", "LightMapResolution"]),
    ("MeshNaniteSettings", &["bEnabled", "KeepPercentTriangles", "FallbackTarget", "FallbackPercentTriangles"]),
    ("MeshBuildSettings", &["bRecomputeNormals", "bRecomputeTangents", "BuildScale3D", "DistanceFieldResolutionScale"]),
    (
        "MeshReductionSettings",
        &["PercentTriangles", "PercentVertices", "MaxDeviation", "BaseLODModel", "MaxNumOfTriangles"],
    ),
];

/// The stub of 5.6 lists neither. They are only read, and an engine that lacks one leaves it out.
const UNLISTED: [&str; 2] = ["CompressionNone", "CompressionForceAlpha"];

fn stub() -> Option<String> {
    let locate = "import importlib.util as u; print(u.find_spec('unreal').submodule_search_locations[0])";
    let output = python().args(["-c", locate]).output().ok()?;
    fs::read_to_string(format!("{}/unreal.py", String::from_utf8_lossy(&output.stdout).trim())).ok()
}

/// Python's names are in snake case, with no `b` before a bool.
fn plain(name: &str) -> String {
    name.strip_prefix('b')
        .filter(|rest| rest.starts_with(char::is_uppercase))
        .unwrap_or(name)
        .replace('_', "")
        .to_lowercase()
}

fn unknown<'a>(stub: &str, class: &str, names: impl IntoIterator<Item = &'a str>) -> Vec<&'a str> {
    let body = stub.split_once(&format!("\nclass {class}(")).unwrap().1.split("\nclass ").next().unwrap();
    let known: HashSet<_> =
        body.lines().filter_map(|line| line.trim().strip_prefix("- ``")?.split('`').next()).map(plain).collect();
    names.into_iter().filter(|name| !known.contains(&plain(name))).collect()
}

#[test]
fn every_property_that_we_name_is_reflected() {
    let Some(stub) = stub() else {
        assert!(env::var_os("CI").is_none(), "run `pip install unreal-stub`");
        return eprintln!("skipped: the Python package unreal-stub is absent");
    };
    let names = property_names().filter(|name| !UNLISTED.contains(name));
    assert_eq!(unknown(&stub, "Texture2D", names.chain(["MaxTextureSise"])), ["MaxTextureSise"]);
    let sources = ["Assets/CookweightMeshReader.cpp", "Assets/CookweightMeshWriter.cpp", "CookweightCompatibility.h"];
    let code = sources
        .map(|file| fs::read_to_string(repository().join("Source/Cookweight/Private").join(file)).unwrap())
        .concat();
    for (class, members) in MEMBERS {
        assert_eq!(unknown(&stub, class, members.iter().copied()), [""; 0], "in {class}");
        assert!(members.iter().all(|member| code.contains(member)), "the list for {class} is stale");
    }
}
