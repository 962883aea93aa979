//! Where a build's bytes go, and what lies beside its containers.

use std::collections::HashMap;
use std::fs;
use std::path::Path;

use cookweight_testkit::containers::ContainerBuilder;
use cookweight_testkit::shared_data;
use serde_json::Value;

use super::{files_in, rows, total};
use crate::run::{cookweight, json};

fn write_file(file: &Path, bytes: &[u8]) {
    fs::create_dir_all(file.parent().unwrap()).unwrap();
    fs::write(file, bytes).unwrap();
}

/// A map, a font whose data is in the pak, a group of shaders in a library, and one in none.
fn stage(folder: &Path, target: &str) {
    let paks = folder.join("Sample/Content/Paks");
    fs::create_dir_all(&paks).unwrap();
    ContainerBuilder::default()
        .package("/Game/Maps/Harbour.umap", &["/Game/UI/Title"], &[])
        .using_shaders(&[1])
        .package("/Game/UI/Title.uasset", &[], &[])
        .shader_group(1, 3200)
        .shader_group(2, 1600)
        .write(&paks.join(format!("Sample-{target}.utoc")));
    ContainerBuilder::default()
        .file("/Game/UI/Title.ufont", &[1; 5000])
        .file("/Game/Movies/Logo.mp4", &[2; 700])
        .write(&paks.join(format!("Sample-{target}.pak")));
}

fn line<'a>(listed: &'a Value, name: &str) -> &'a Value {
    let lines = listed["breakdown"]["lines"].as_array().unwrap();
    lines.iter().find(|line| line["name"] == name).unwrap_or_else(|| panic!("no {name} in {lines:?}"))
}

#[test]
fn the_install_is_every_byte_of_the_staged_folder() {
    let folder = tempfile::tempdir().unwrap();
    let staged = folder.path();
    stage(staged, "Windows");
    let containers: u64 = files_in(staged).map(|file| file.metadata().unwrap().len()).sum();
    write_file(&staged.join("Sample/Binaries/Win64/Sample.pdb"), &[0; 900]);
    write_file(&staged.join("Sample/Binaries/Win64/Sample.exe"), &[0; 500]);
    write_file(&staged.join("Engine/Binaries/ThirdParty/CEF3/resources.pak"), &[0; 300]);
    write_file(&staged.join("Manifest_NonUFSFiles_Win64.txt"), b"Sample/Binaries/Win64/Sample.exe\t1\nGone.dll\t1\n");

    for report in [json(&[&"list", &staged, &staged]), json(&[&"maps", &"--build", &staged])] {
        let install = &report["install"];
        assert_eq!(report["total_bytes"], containers);
        assert_eq!(install["total_bytes"], files_in(staged).map(|file| file.metadata().unwrap().len()).sum::<u64>());
        assert_eq!(rows(&install["kinds"], &["kind", "bytes"]), ["symbols 900", "executable 500", "other 346"]);
        assert_eq!(install["files"][0]["path"], "Sample/Binaries/Win64/Sample.pdb");
        assert_eq!(install["missing"], serde_json::json!(["Gone.dll"]));
    }
    assert!(cookweight(&[&"maps", &"--build", &staged]).exits(0).stdout.contains("Debug symbols"));
    assert!(json(&[&"list", &staged.join("Sample/Content/Paks")])["install"].is_null());

    write_file(&staged.join("Manifest_NonUFSFiles_Win64.txt"), b"Sample/Binaries/Win64/Sample.exe,1\n");
    let listed = json(&[&"list", &staged]);
    assert_eq!(listed["install"]["missing"], serde_json::json!([]));
    assert!(listed["warnings"][0].as_str().unwrap().contains("line 1"));
}

#[test]
fn shaders_are_split_by_library_only_where_the_data_is_there() {
    let folder = tempfile::tempdir().unwrap();
    stage(folder.path(), "Windows");
    let listed = json(&[&"list", &folder.path()]);
    let is_library = |entry: &&Value| entry["path"].as_str().unwrap().ends_with(".ushaderbytecode");
    let library = listed["entries"].as_array().unwrap().iter().find(is_library).unwrap()["disk_bytes"].as_u64();
    assert_eq!(line(&listed, "Sample, PCD3D_SM6")["bytes"], library.unwrap() + 3200);
    assert_eq!(line(&listed, "Other libraries")["bytes"], 1600);

    fs::remove_file(folder.path().join("Sample/Content/Paks/Sample-Windows.ucas")).unwrap();
    let listed = json(&[&"list", &folder.path()]);
    assert_eq!(line(&listed, "All libraries, PCD3D_SM6")["bytes"], library.unwrap() + 4800);
}

#[test]
fn a_font_has_its_data_and_so_has_the_map_that_uses_it() {
    let folder = tempfile::tempdir().unwrap();
    stage(folder.path(), "Windows");
    let listed = json(&[&"list", &folder.path()]);
    assert!(line(&listed, "unknown class")["bytes"].as_u64().unwrap() > 5000);
    assert_eq!(line(&listed, "Movies in the containers")["bytes"], 753);
    assert!(json(&[&"maps", &"--build", &folder.path()])["maps"][0]["total_bytes"].as_u64().unwrap() > 8200);
}

#[test]
fn a_build_gives_the_platform_unless_the_user_did() {
    let folder = tempfile::tempdir().unwrap();
    stage(folder.path(), "Android_ASTC");
    assert_eq!(json(&[&"maps", &"--build", &folder.path()])["platform"], "android");
    assert_eq!(json(&[&"maps", &"--build", &folder.path(), &"--platform", &"Windows"])["platform"], "windows");
}

#[test]
fn every_byte_of_every_real_build_is_under_one_line() {
    let Some(builds) = shared_data("builds") else { return };
    let keys = ["FixturesUE58", "RepakPaks"].map(|set| builds.join(set).join("KEY.txt"));
    let folders = files_in(&builds).filter(|file| file.ends_with("expected.tsv")).map(|file| file.with_file_name(""));
    for folder in folders.chain(["BfsUE53", "NeoscapesUE5", "NoTimeToFoldUE53"].map(|set| builds.join(set))) {
        let listed = json(&[&"list", &folder, &"--key", &keys[0], &"--key", &keys[1]]);
        let whole = listed["install"]["total_bytes"].as_u64().or(listed["total_bytes"].as_u64()).unwrap();
        let packages = listed["total_bytes"].as_u64().unwrap() - total(&listed["overhead"], "bytes");
        let sums = ["lines", "parts", "classes", "folders"].map(|table| total(&listed["breakdown"][table], "bytes"));
        assert_eq!(sums, [whole, whole, packages, packages], "{}", folder.display());
    }
}

#[test]
fn classes_inferred_from_an_index_agree_with_the_registry() {
    let Some(build) = shared_data("builds/BfsUE53") else { return };
    let classes = |folder: &Path| {
        let breakdown = json(&[&"list", &folder])["breakdown"].take();
        let group = |it: &Value| (it["name"].as_str().unwrap().to_owned(), it["bytes"].as_u64().unwrap());
        let groups: HashMap<_, _> = breakdown["classes"].as_array().unwrap().iter().map(group).collect();
        (groups, breakdown["inferred_bytes"].as_u64().unwrap())
    };
    let ((known, _), (inferred, inferred_bytes)) = (classes(&build), classes(&build.join("Staged")));
    assert!(inferred_bytes > known.values().sum::<u64>() * 4 / 5);
    for (class, &bytes) in inferred.iter().filter(|(class, _)| *class != "unknown class") {
        assert!(bytes <= known[class] + 10_000, "{class} has {bytes}, and the registry says {}", known[class]);
    }
}

#[test]
fn a_listing_reads_classes_from_the_cooked_headers() {
    let Some(fixtures) = shared_data("builds/FixturesUE58/IoStore") else { return };
    let listed = json(&[&"list", &fixtures.join("Zlib"), &fixtures.join("global.utoc")]);
    assert!(line(&listed, "StaticMesh")["bytes"].as_u64().unwrap() > 0);
    assert_eq!(listed["breakdown"]["inferred_bytes"], 0);
}
