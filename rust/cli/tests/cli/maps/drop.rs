//! `cookweight drop`. Where it can, a test really deletes the content and weighs again.

use std::ffi::OsStr;
use std::fs;
use std::path::Path;

use cookweight_testkit::containers::ContainerBuilder;
use cookweight_testkit::package::{PackageBuilder, Put, temporary_project};
use cookweight_testkit::shared_data;
use serde_json::{Value, json};

use super::{asset, named, names, number, packaging, put, write};
use crate::run::{cookweight, json};

const WINTER: &str = "/Game/Events/Winter";
const BOTH_ARE_LISTED: &str =
    "+MapsToCook=(FilePath=\"/Game/Main\")\n+MapsToCook=(FilePath=\"/Game/Events/Winter/Village\")";

fn drop(project: &Path, more: &[&str]) -> Value {
    let mut arguments: Vec<&dyn AsRef<OsStr>> = vec![&"drop", &project];
    arguments.extend(more.iter().map(|argument| argument as &dyn AsRef<OsStr>));
    json(&arguments)
}

/// The winter village uses its own `Sled`, the main map's `Rock`, and `Snow`, which lies outside its folder.
fn game() -> tempfile::TempDir {
    let folder = temporary_project();
    let project = folder.path();
    write(project, "/Game/Main", PackageBuilder::map().hard("/Game/Rock"));
    let village = PackageBuilder::map().hard("/Game/Events/Winter/Sled").hard("/Game/Rock").soft("/Game/Main");
    write(project, "/Game/Events/Winter/Village", village);
    write(project, "/Game/__ExternalActors__/Events/Winter/Village/0/AA/DRIFT", asset(100).hard("/Game/Snow"));
    write(project, "/Game/Events/Winter/Sled", PackageBuilder::new("Material").filler(20_000));
    for (name, bytes) in [("Rock", 40_000), ("Snow", 80_000), ("Events/Wintergreen", 500)] {
        write(project, &format!("/Game/{name}"), asset(bytes));
    }
    folder
}

#[test]
fn what_is_said_to_be_freed_is_what_deleting_frees() {
    for (rules, basis) in
        [("", "shipped"), (BOTH_ARE_LISTED, "shipped"), (BOTH_ARE_LISTED, "cooked"), (BOTH_ARE_LISTED, "source")]
    {
        let folder = game();
        let project = folder.path();
        packaging(project, rules);
        let total = || number(&json(&[&"maps", &project, &"--basis", &basis]), "total_bytes");
        let (before, report) = (total(), drop(project, &[WINTER, "--basis", basis]));
        assert_eq!(total(), before, "nothing was deleted");
        for folder in ["Content/Events/Winter", "Content/__ExternalActors__"] {
            fs::remove_dir_all(project.join(folder)).unwrap();
        }
        assert_eq!(number(&report, "freed_bytes"), before - total(), "{basis} with {rules:?}");
        assert_eq!(report["shared"]["heaviest"], json!(["/Game/Rock"]));
        let fate_of_snow = if rules.is_empty() || basis == "source" { "left_unused" } else { "dependencies" };
        assert_eq!(report[fate_of_snow]["heaviest"], json!(["/Game/Snow"]));
    }
}

#[test]
fn a_build_measures_what_leaves_with_its_shaders() {
    let folder = game();
    let (project, build) = (folder.path(), folder.path().join("Test-Windows.utoc"));
    packaging(project, BOTH_ARE_LISTED);
    ContainerBuilder::default()
        .package("/Game/Main.umap", &["/Game/Rock"], &[])
        .package("/Game/Events/Winter/Village.umap", &["/Game/Events/Winter/Sled", "/Game/Rock", "/Game/Snow"], &[])
        .package("/Game/Events/Winter/Sled.uasset", &[], &[1; 700])
        .using_shaders(&[1])
        .shader_group(1, 3000)
        .package("/Game/Rock.uasset", &[], &[2; 5000])
        .package("/Game/Snow.uasset", &[], &[3; 9000])
        .write(&build);
    let report = drop(project, &[WINTER, "--build", build.to_str().unwrap()]);
    let maps = json(&[&"maps", &project, &"--build", &build]);
    assert_eq!((&report["basis"], &report["measured"]), (&json!("shipped"), &json!(true)));
    assert_eq!(report["freed_bytes"], named(&maps["maps"], "/Game/Events/Winter/Village")["own_bytes"]);
    assert!(report["leaving"].as_array().unwrap().iter().any(|package| package["class"] == "ShaderCode"));
}

#[test]
fn every_package_and_line_that_would_break_is_listed_hard_references_first() {
    let folder = game();
    let project = folder.path();
    let sled = "/Game/Events/Winter/Sled";
    write(project, "/Game/A_Shop", asset(1).soft(sled));
    write(project, "/Game/B_Paint", PackageBuilder::new("Material").editor_only_hard(sled));
    write(project, "/Game/C_Garage", asset(1).soft(sled).hard(sled));
    write(project, "/Game/OldSled", PackageBuilder::new("ObjectRedirector").hard(sled));
    write(project, "/Game/__ExternalActors__/Main/0/AA/STAND", asset(1).hard("/Game/OldSled"));
    let (mut portal, mut pin) = (PackageBuilder::new("Blueprint"), Vec::new());
    pin.string("Village");
    portal.subobject("K2Node_CallFunction", "OpenLevel", pin);
    write(project, "/Game/Portal", portal);
    packaging(project, &format!("{BOTH_ARE_LISTED}\n+DirectoriesToAlwaysCook=(Path=\"/Game/Events\")"));
    let code = format!("// Load(\"{sled}\");\r\nLoad(TEXT(\"{sled}.Sled\"));\r\nLoad(\"/Game/Events/Wintergreen\");");
    put(project, "Plugins/Fun/Source/Fun/Fun.cpp", code);
    put(project, "Plugins/Fun/Fun.uplugin", "{}");

    let report = drop(project, &[WINTER]);
    let brief = |found: &Value| json!([found["kind"], found["package"], found["line"], found["hard"]]);
    let expected = json!([
        ["hard", "/Game/C_Garage", null, true],
        ["hard", "/Game/__ExternalActors__/Main/0/AA/STAND", null, true],
        ["hard", "/Game/B_Paint", null, true],
        ["soft", "/Game/A_Shop", null, false],
        ["name", "/Game/Portal", null, false],
        ["config", "Config/DefaultGame.ini", 3, false],
        ["source", "Plugins/Fun/Source/Fun/Fun.cpp", 2, false],
    ]);
    assert_eq!(report["breaks"].as_array().unwrap().iter().map(brief).collect::<Value>(), expected);
    assert_eq!(
        (&report["breaks"][0]["refers_to"], &report["breaks"][1]["placed_in"]),
        (&json!(sled), &json!("/Game/Main"))
    );
    let text = cookweight(&[&"drop", &project, &WINTER]).exits(0).stdout;
    assert!(text.contains("predicted") && text.contains("Plugins/Fun/Source/Fun/Fun.cpp:2"), "{text}");
}

#[test]
fn a_path_may_be_a_name_a_copied_reference_or_a_place_on_disk() {
    let folder = game();
    let project = folder.path();
    let leaving = |path: &str| names(&drop(project, &[path, "--basis", "source"])["leaving"]).len();
    let on_disk = project.join("Content/Events/Winter");
    for folder in ["/game/events/winter/", r"Content\Events\Winter", on_disk.to_str().unwrap()] {
        assert_eq!(leaving(folder), 3, "{folder}");
    }
    for package in ["Sled", "Material'/Game/Events/Winter/Sled.Sled'", "Content/Events/Winter/Sled.uasset"] {
        assert_eq!(leaving(package), 1, "{package}");
    }
    assert!(
        cookweight(&[&"drop", &project, &"/Game/Events/Winter/Sledd"]).exits(2).stderr.contains("Did you mean Sled?")
    );
    for nothing in ["", "/", "/Game/Summer"] {
        cookweight(&[&"drop", &project, &nothing]).exits(2);
    }
}

#[test]
fn retiring_what_does_not_ship_frees_nothing() {
    let folder = game();
    packaging(folder.path(), "+MapsToCook=(FilePath=\"/Game/Main\")");
    let report = drop(folder.path(), &[WINTER]);
    assert_eq!((number(&report, "freed_bytes"), number(&report["retired"], "packages")), (0, 3));
    assert!(report["notes"][0].as_str().unwrap().contains("None of this ships"));
}

#[test]
fn the_breaks_in_a_real_project_are_those_that_another_reader_finds() {
    let Some(project) = shared_data("projects/Dungeon55") else { return };
    let is_retired = |name: &str| name.starts_with("/Game/Assets/");
    let mut expected = Vec::new();
    for line in fs::read_to_string(project.join("expected-packages.jsonl")).unwrap().lines() {
        let package: Value = serde_json::from_str(line).unwrap();
        let file = package["file"].as_str().unwrap();
        let name = file.rsplit_once('.').unwrap().0.replacen("Content/", "/Game/", 1);
        let targets = package["hard"].as_array().unwrap().iter().map(|target| target.as_str().unwrap());
        let exists = |target: &&str| project.join(target.replacen("/Game/", "Content/", 1) + ".uasset").exists();
        for target in targets.filter(|target| is_retired(target) && !is_retired(&name)).filter(exists) {
            expected.push(format!("{name} {target}"));
        }
    }
    let report = drop(&project, &["/Game/Assets", "--basis", "cooked"]);
    let hard = report["breaks"].as_array().unwrap().iter().filter(|found| found["hard"] == true);
    let mut found: Vec<_> = hard
        .map(|found| format!("{} {}", found["package"].as_str().unwrap(), found["refers_to"].as_str().unwrap()))
        .collect();
    found.sort();
    expected.sort();
    assert!(found.len() > 10);
    assert_eq!(found, expected);
}
