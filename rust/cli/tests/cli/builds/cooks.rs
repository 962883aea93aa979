//! Builds without their projects: sublevels, cooks that have lost files, and a build given in a project's place.

use std::fs;
use std::path::Path;

use cookweight_testkit::containers::ContainerBuilder;
use cookweight_testkit::package::{PackageBuilder, temporary_project};
use cookweight_testkit::shared_data;

use super::{files_in, rows};
use crate::run::{cookweight, json};

#[test]
fn a_real_sublevel_is_told_by_the_headers_and_by_the_registry() {
    let Some(fixtures) = shared_data("builds/FixturesUE58") else { return };
    for classes in ["IoStore/global.utoc", "Pak/Uncompressed"] {
        let builds = ["IoStore/Zlib", classes].map(|path| fixtures.join(path));
        let report = json(&[&"maps", &"--build", &builds[0], &"--build", &builds[1]]);
        let maps = rows(&report["maps"], &["name", "packages"]);
        assert!(maps.contains(&"/Game/Fixtures/Maps/Streaming 3".into()), "{maps:?}");
        assert_eq!(maps.len(), 6, "{maps:?}");
    }
}

fn copy_folder(from: &Path, to: &Path) {
    for file in files_in(from) {
        let copy = to.join(file.strip_prefix(from).unwrap());
        fs::create_dir_all(copy.parent().unwrap()).and_then(|()| fs::write(copy, fs::read(file)?)).unwrap();
    }
}

#[test]
fn a_real_cook_keeps_its_size_when_it_loses_a_file_and_says_so() {
    let Some(original) = shared_data("builds/BfsUE53/Cooked") else { return };
    let folder = tempfile::tempdir().unwrap();
    let cook = folder.path().join("Game");
    copy_folder(&original, &cook);
    let whole = json(&[&"maps", &"--build", &cook])["total_bytes"].clone();
    let exports: Vec<_> = files_in(&cook).filter(|file| file.extension().is_some_and(|it| it == "uexp")).collect();

    let bytes = fs::read(&exports[0]).unwrap();
    fs::write(&exports[0], &bytes[..10]).unwrap();
    let report = json(&[&"maps", &"--build", &cook]);
    assert!(report["total_bytes"] == whole && report["notes"].to_string().contains("of 1 package"), "{report}");
    fs::write(&exports[0], bytes).unwrap();

    // Without the registry, only the headers can tell.
    fs::remove_dir_all(cook.join("Metadata")).unwrap();
    for file in &exports[1..] {
        fs::remove_file(file).unwrap();
    }
    let run = cookweight(&[&"maps", &"--build", &cook, &"--json"]);
    assert_eq!(run.json()["total_bytes"], whole);
    assert_eq!(run.json()["warnings"].to_string().matches("its .uexp is missing").count(), exports.len() - 1);
}

#[test]
fn half_a_package_whose_size_nothing_gives_leaves_a_cook_incomplete() {
    let folder = tempfile::tempdir().unwrap();
    let content = folder.path().join("Port/Content");
    fs::create_dir_all(&content).unwrap();
    for name in ["Rope.uasset", "Net.uexp"] {
        fs::write(content.join(name), [7; 100]).unwrap();
    }
    let said = cookweight(&[&"list", &folder.path()]).exits(4).stderr;
    assert!(said.contains("Rope.uasset: its .uexp is missing") && said.contains("Net.uexp: its .uasset"), "{said}");
}

fn stage(folder: &Path, platform: &str) {
    let paks = folder.join("Port/Content/Paks");
    fs::create_dir_all(&paks).unwrap();
    ContainerBuilder::default().package("/Game/Pier.umap", &[], &[]).write(&paks.join(format!("Port-{platform}.utoc")));
}

#[test]
fn a_build_in_the_place_of_a_project_points_to_the_flag() {
    let folder = tempfile::tempdir().unwrap();
    stage(folder.path(), "Linux");
    for path in ["", "Port", "Port/Content/Paks", "Port/Content/Paks/Port-Linux.utoc"] {
        let said = cookweight(&[&"audit", &folder.path().join(path)]).exits(1).stderr;
        assert!(said.contains("Give it with --build"), "{path}: {said}");
    }
}

#[test]
fn first_settings_leave_the_platform_to_a_build_unless_one_was_chosen() {
    let (project, build) = (temporary_project(), tempfile::tempdir().unwrap());
    PackageBuilder::map().write(project.path(), "/Game/Pier");
    stage(build.path(), "Android_ASTC");
    let platform = || json(&[&"maps", &project.path(), &"--build", &build.path()])["platform"].clone();
    json(&[&"init", &project.path()]);
    assert_eq!(platform(), "android");
    json(&[&"init", &project.path(), &"--force", &"--platform=windows"]);
    assert_eq!(platform(), "windows");
}
