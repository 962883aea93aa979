//! `cookweight lods` ranks a project's meshes by what they save over all their instances.

use std::fs;

use cookweight_testkit::mesh::{Shape, static_mesh};
use cookweight_testkit::package::temporary_project;
use cookweight_testkit::scene::{Component, Level};
use serde_json::{Value, json};

use crate::run::{cookweight, json};

/// The statue is the heaviest mesh, and the pebble is everywhere. The demo does not ship.
fn project() -> tempfile::TempDir {
    let project = temporary_project();
    let root = project.path();
    for (name, segments) in [("Statue", 40), ("Pebble", 24), ("Bullet", 30), ("Sample", 26)] {
        static_mesh(&Shape::rock(segments, 50.0, 1)).write(root, &format!("/Game/Props/{name}"));
    }
    let pebbles = [Component::named("Pebbles").mesh("/Game/Props/Pebble").instances(50)];
    Level::map().actor("Actor", &pebbles).package().write(root, "/Game/Path");
    Level::map()
        .level("LevelInstance", "/Game/Path")
        .level("LevelInstance", "/Game/Path")
        .package()
        .write(root, "/Game/Park");
    let hall = Level::map().mesh("/Game/Props/Statue").mesh("/Game/Props/Pebble");
    hall.package().hard("/Game/Props/Bullet").write(root, "/Game/Hall");
    Level::map().mesh("/Game/Props/Sample").package().write(root, "/Game/Demo");
    let maps = "+MapsToCook=(FilePath=\"/Game/Park\")\n+MapsToCook=(FilePath=\"/Game/Hall\")";
    let config = format!("[/Script/UnrealEd.ProjectPackagingSettings]\n{maps}\n");
    fs::write(root.join("Config/DefaultGame.ini"), config).unwrap();
    project
}

fn instances(report: &Value) -> Vec<(&str, Option<u64>)> {
    let rows = report["meshes"].as_array().unwrap().iter();
    rows.map(|row| (row["name"].as_str().unwrap().trim_start_matches("/Game/Props/"), row["instances"].as_u64()))
        .collect()
}

#[test]
fn the_mesh_that_saves_most_in_the_maps_comes_first() {
    let project = project();
    let report = json(&[&"lods", &project.path()]);
    assert_eq!(
        instances(&report),
        [("Pebble", Some(101)), ("Statue", Some(1)), ("Bullet", Some(0)), ("Sample", Some(0))]
    );
    let [pebble, statue] = [0, 1].map(|row| report["meshes"][row]["triangles_saved"].as_u64().unwrap());
    assert!(pebble < statue);
    assert_eq!(report["meshes"][0]["static_placements"], 1, "the rest are instanced");
    assert_eq!(
        report["ranking"],
        json!({
            "maps": ["/Game/Hall", "/Game/Park"],
            "complete": true,
            "placed_triangles_saved": 101 * pebble + statue,
            "unplaced": ["/Game/Props/Bullet"],
            "placed_elsewhere": ["/Game/Props/Sample"],
        })
    );
    let text = cookweight(&[&"lods", &project.path()]).exits(0).stdout;
    assert!(
        text.contains("1 mesh that no map places. That is not unused: code can spawn a mesh.\n  /Game/Props/Bullet")
    );
}

#[test]
fn a_named_map_narrows_the_meshes_and_the_instances() {
    let project = project();
    let report = json(&[&"lods", &project.path(), &"--map", &"Hall"]);
    assert_eq!(instances(&report), [("Statue", Some(1)), ("Pebble", Some(1)), ("Bullet", Some(0))]);
    let with_its_parent = json(&[&"lods", &project.path(), &"--map", &"Path", &"--map", &"Park"]);
    assert_eq!(instances(&with_its_parent), [("Pebble", Some(100))]);
    let run = cookweight(&[&"lods", &project.path(), &"--map", &"Hal"]).exits(2);
    assert!(run.stderr.contains("Did you mean Hall?"), "{}", run.stderr);
}

#[test]
fn no_mesh_is_called_unplaced_while_a_map_cannot_be_read() {
    let project = project();
    fs::write(project.path().join("Content/Hall.umap"), "version https://git-lfs.github.com/spec/v1").unwrap();
    let report = json(&[&"lods", &project.path().join("Content/Props")]);
    assert_eq!(instances(&report), [("Pebble", Some(100)), ("Statue", None), ("Bullet", None), ("Sample", None)]);
    assert_eq!((&report["ranking"]["complete"], &report["ranking"]["unplaced"]), (&json!(false), &json!([])));
    assert!(report["warnings"].to_string().contains("Hall.umap"));
}

#[test]
fn a_namesake_in_another_project_is_not_counted() {
    let (project, other) = (project(), temporary_project());
    static_mesh(&Shape::rock(24, 50.0, 1)).write(other.path(), "/Game/Props/Pebble");
    let report = json(&[&"lods", &project.path(), &other.path()]);
    let pebbles: Vec<_> = instances(&report).into_iter().filter(|(name, _)| *name == "Pebble").collect();
    assert_eq!(pebbles, [("Pebble", Some(101)), ("Pebble", None)]);
}
