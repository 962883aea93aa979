//! Damaged files, wrong names and closed pipes.

use std::fs;
use std::process::Stdio;

use cookweight_testkit::package::{PackageBuilder, temporary_project};

use super::{adds_up, named, number};
use crate::run::{command, cookweight};

#[test]
fn bad_packages_are_named_and_the_rest_is_weighed() {
    let folder = temporary_project();
    let project = folder.path();
    PackageBuilder::map().hard("/Game/Cut").write(project, "/Game/Touched");
    PackageBuilder::map().write(project, "/Game/Clean");
    let whole = PackageBuilder::new("DataTable").filler(50_000).to_bytes("/Game/Cut");
    let mut newer = whole.clone();
    newer[16..20].copy_from_slice(&1100_i32.to_le_bytes());
    let pointer = b"version https://git-lfs.github.com/spec/v1\noid sha256:00\nsize 1\n";
    let files = [
        ("Empty", &b""[..], "empty"),
        ("Cut", &whole[..25_000], "cut off"),
        ("Lfs", pointer, "git lfs pull"),
        ("New", &newer, "newer engine"),
    ];
    for (name, bytes, _) in files {
        fs::write(project.join(format!("Content/{name}.uasset")), bytes).unwrap();
    }

    let run = cookweight(&[&"maps", &project, &"--json"]).exits(4);
    for (name, _, cause) in files {
        assert!(
            run.stderr.lines().any(|line| line.contains(&format!("{name}.uasset")) && line.contains(cause)),
            "{name}"
        );
    }
    let report = adds_up(run.json());
    let (touched, clean) = (named(&report["maps"], "/Game/Touched"), named(&report["maps"], "/Game/Clean"));
    assert_eq!([&report["complete"], &touched["complete"], &clean["complete"]], [false, false, true]);
    assert!(number(touched, "total_bytes") > 25_000);
    assert_eq!(cookweight(&[&"inspect", &project, &"--json"]).exits(4).json()["packages"].as_array().unwrap().len(), 2);
}

#[test]
fn a_missing_package_is_only_a_warning() {
    let folder = temporary_project();
    PackageBuilder::map().hard("/Game/Gone").write(folder.path(), "/Game/A");
    assert!(cookweight(&[&"maps", &folder.path()]).exits(0).stderr.contains("/Game/Gone, which does not exist"));
}

#[test]
fn wrong_requests_say_what_to_do() {
    let (folder, elsewhere) = (temporary_project(), tempfile::tempdir().unwrap());
    PackageBuilder::map().write(folder.path(), "/Game/Harbour");
    assert!(
        cookweight(&[&"maps", &folder.path(), &"--map", &"Harbor"]).exits(2).stderr.contains("Did you mean Harbour?")
    );
    assert!(cookweight(&[&"maps", &elsewhere.path()]).exits(1).stderr.contains(".uproject"));
    assert!(cookweight(&[&"maps", &elsewhere.path().join("none"), &"--json"]).exits(1).json()["error"].is_string());
}

#[test]
fn a_closed_pipe_is_quiet() {
    let folder = temporary_project();
    PackageBuilder::map().write(folder.path(), "/Game/A");
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let output = command(&[&"inspect", &folder.path()]).stdout(writer).stderr(Stdio::piped()).output().unwrap();
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(0), &b""[..]));
}

#[cfg(unix)]
#[test]
fn link_loops_end() {
    let folder = temporary_project();
    PackageBuilder::map().write(folder.path(), "/Game/Maps/A");
    PackageBuilder::map().write(folder.path(), "/Extra/B");
    std::os::unix::fs::symlink("..", folder.path().join("Content/Maps/Up")).unwrap();
    std::os::unix::fs::symlink("..", folder.path().join("Plugins/Extra/Up")).unwrap();
    // Two folders that lead to each other.
    let outside = tempfile::tempdir().unwrap();
    std::os::unix::fs::symlink(outside.path(), folder.path().join("Content/Out")).unwrap();
    std::os::unix::fs::symlink(folder.path().join("Content"), outside.path().join("Return")).unwrap();
    let report = super::weigh(folder.path(), &[]);
    assert_eq!(report["packages"], 2);
    assert!(report["warnings"][0].as_str().unwrap().contains("Up"));
}

#[cfg(unix)]
#[test]
fn a_plugin_that_holds_its_example_project_is_mounted_through_the_link_back_up() {
    let (plugin, made) = (tempfile::tempdir().unwrap(), temporary_project());
    PackageBuilder::map().hard("/Tools/Helper").write(made.path(), "/Game/Demo");
    PackageBuilder::map().write(made.path(), "/Tools/Helper");
    let (root, example) = (plugin.path().join("Tools"), plugin.path().join("Tools/Example"));
    fs::rename(made.path().join("Plugins/Tools"), &root).unwrap();
    fs::rename(made.path(), &example).unwrap();
    std::os::unix::fs::symlink("../..", example.join("Plugins/Tools")).unwrap();
    let report = super::weigh(&example, &["--map", "Demo"]);
    assert_eq!(report["maps"][0]["packages"], 2, "{report}");
}
