//! What `maps --detail` says that a map places.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use cookweight_testkit::package::{PackageBuilder, temporary_project};
use cookweight_testkit::scene::{Blueprint, Component, Level};
use cookweight_testkit::{read_tsv, shared_data};
use serde_json::{Value, json};

use super::{put, weigh};
use crate::run::cookweight;

const MAP: &str = "/Game/Town";
const ROCK: &str = "/Game/Rock";
const TREE: &str = "/Game/Tree";

fn mesh(triangles: u32) -> PackageBuilder {
    PackageBuilder::new("StaticMesh").tag("Triangles", triangles)
}

fn project_with(packages: Vec<(&str, PackageBuilder)>) -> tempfile::TempDir {
    let project = temporary_project();
    for (name, package) in [(ROCK, mesh(100)), (TREE, mesh(1000))].into_iter().chain(packages) {
        package.write(project.path(), name);
    }
    project
}

fn detail(project: &Path, map: &str) -> Value {
    weigh(project, &["--map", map, "--detail", map])["detail"].take()
}

/// Each mesh with its instances, in the order given.
fn instances(detail: &Value) -> Vec<(&str, u64)> {
    let rows = detail["placements"].as_array().unwrap();
    rows.iter().map(|row| (row["mesh"].as_str().unwrap(), row["instances"].as_u64().unwrap())).collect()
}

#[test]
fn real_maps_place_what_an_independent_reader_found() {
    let Some(projects) = shared_data("projects") else { return };
    let mut rows_checked = 0;
    for project in fs::read_dir(projects).unwrap().map(|entry| entry.unwrap().path()) {
        let file = project.join("expected-placements.tsv");
        if !file.exists() {
            continue;
        }
        let expected = read_tsv(&file);
        let mut found = BTreeMap::new();
        let every_map = if expected.is_empty() { weigh(&project, &[]) } else { weigh(&project, &["--map", "/**"]) };
        for map in every_map["maps"].as_array().unwrap().iter().map(|map| map["name"].as_str().unwrap()) {
            for row in detail(&project, map)["placements"].as_array().unwrap() {
                let figures = ["instances", "hidden", "triangles"].map(|field| row[field].as_u64());
                found.insert([map.to_owned(), row["mesh"].as_str().unwrap().to_owned()], figures);
            }
        }
        let expected: BTreeMap<_, _> = (expected.iter())
            .map(|row| {
                let figures = ["instances", "hidden", "triangles"].map(|column| row[column].parse().ok());
                ([row["map"].clone(), row["mesh"].clone()], figures)
            })
            .collect();
        assert_eq!(found, expected, "{}", project.display());
        rows_checked += expected.len();
    }
    assert!(rows_checked > 400);
}

#[test]
fn triangles_are_summed_over_instances_with_nanite_apart() {
    let cliff = mesh(2000).tag("NaniteEnabled", "True").tag("NaniteTriangles", 500_000);
    let foliage =
        [Component::named("Rocks").mesh(ROCK).instances(40), Component::named("None").mesh(TREE).instances(0)];
    let map = Level::map()
        .mesh(TREE)
        .mesh("/Game/Cliff")
        .mesh("/Engine/BasicShapes/Cube")
        .actor("Actor", &[Component::named("Proxy").mesh(ROCK).hidden()])
        .actor("InstancedFoliageActor", &foliage)
        .actor("WorldPartitionHLOD", &[Component::named("Far").mesh(TREE)]);
    let project = project_with(vec![(MAP, map.package()), ("/Game/Cliff", cliff)]);
    let detail = detail(project.path(), MAP);
    assert_eq!(instances(&detail), [("/Game/Cliff", 1), (ROCK, 41), (TREE, 1), ("/Engine/BasicShapes/Cube", 1)]);
    assert_eq!(
        detail["placements"][1],
        json!({ "mesh": ROCK, "instances": 41, "hidden": 1, "triangles": 100, "placed_triangles": 4100, "nanite": false })
    );
    assert!(detail["placements"][3]["triangles"].is_null());
    assert_eq!([&detail["placed_triangles"], &detail["placed_nanite_triangles"]], [5100, 500_000]);

    let text = cookweight(&[&"maps", &project.path(), &"--detail", &"Town"]).exits(0).stdout;
    let totals = "44 instances of 4 meshes: 5,100 triangles at LOD 0, and 500,000 more in Nanite meshes.";
    for part in [totals, "Placed Nanite mesh", "lack the triangles of 1 mesh", "1 instanced component is saved empty"] {
        assert!(text.contains(part), "{part} is not in\n{text}");
    }
    assert!(weigh(project.path(), &[])["detail"]["placements"].is_null(), "nobody asked for them");
}

#[test]
fn a_component_takes_its_mesh_from_the_nearest_template() {
    let [door, frame, body] = ["Door", "Frame", "Body"].map(Component::named);
    let base = Blueprint::new("/Game/Base", "Actor")
        .component(&door.clone().mesh(ROCK))
        .component(&frame.clone().mesh(ROCK))
        .native(&body.clone().mesh("/Engine/Body"))
        .constructing(&Component::named("NODE_Add-0").mesh("/Engine/Post"));
    let child = Blueprint::new("/Game/Child", "/Game/Base").overriding(&door.clone().mesh(TREE)).native(&body);
    let lamp = Blueprint::with_defaults("/Game/Lamp", "StaticMeshComponent", &door.clone().mesh("/Engine/Lamp"));
    let posts = ["NODE_Add-0_1", "NODE_Add-0_2"].map(|name| Component::named(name).constructed());
    let map = Level::map()
        .actor("/Game/Child", &[door.clone(), frame.clone(), body])
        .actor("/Game/Base", &[door, frame.without_mesh()])
        .actor("/Game/Base", &posts)
        .actor("Actor", &[Component::named("Light").of_class("/Game/Lamp")]);
    let project = project_with(vec![
        (MAP, map.package()),
        ("/Game/Base", base.package()),
        ("/Game/Child", child.package()),
        ("/Game/Lamp", lamp.package()),
    ]);
    assert_eq!(
        instances(&detail(project.path(), MAP)),
        [(TREE, 1), (ROCK, 2), ("/Engine/Post", 2), ("/Engine/Body", 1), ("/Engine/Lamp", 1)]
    );
}

#[test]
fn levels_count_as_often_as_they_are_placed_and_renames_are_followed() {
    let redirector = |to| PackageBuilder::new("ObjectRedirector").hard(to);
    let town = Level::map().level("LevelInstance", "/Game/OldStreet").level("PackedLevelActor", "/Game/House");
    let street = Level::map().level("LevelInstance", "/Game/House").level("LevelInstance", "/Game/House");
    let house = Level::map().mesh("/Game/OldRock").level("LevelInstance", MAP);
    let square = Level::external_actor_of(MAP).level("LevelInstance", "/Game/Street").mesh(TREE);
    let project = project_with(vec![
        (MAP, town.package()),
        ("/Game/Street", street.package()),
        ("/Game/House", house.package()),
        ("/Game/__ExternalActors__/Town/0/AB/Square", square.package()),
        ("/Game/OldStreet", redirector("/Game/Street")),
        ("/Game/OldRock", redirector(ROCK)),
    ]);
    assert_eq!(instances(&detail(project.path(), MAP)), [(TREE, 1), (ROCK, 4)]);
}

#[test]
fn world_composition_brings_the_maps_in_its_folder() {
    let mut world = Level::map().package();
    world.subobject("WorldComposition", "Composition", Vec::new());
    let project = project_with(vec![
        ("/Game/Isle/Isle", world),
        ("/Game/Isle/Tiles/North", Level::map().mesh(ROCK).package()),
        (MAP, Level::map().mesh(TREE).package()),
    ]);
    assert_eq!(instances(&detail(project.path(), "/Game/Isle/Isle")), [(ROCK, 1)]);
}

#[test]
fn what_cannot_be_read_is_named_and_the_rest_still_counts() {
    let mesh_component = [Component::named("Mesh")];
    let map = Level::map()
        .damaged_component()
        .mesh(ROCK)
        .mesh(TREE)
        .actor("/Game/Door", &mesh_component)
        .actor("/Game/Gone", &mesh_component);
    let project = project_with(vec![(MAP, map.package())]);
    for file in ["Tree", "Door", "__ExternalActors__/Town/0/AB/Well"] {
        put(project.path(), &format!("Content/{file}.uasset"), "version https://git-lfs.github.com/spec/v1");
    }
    let report = cookweight(&[&"maps", &project.path(), &"--detail", &"Town", &"--json"]).exits(4).json();
    let detail = &report["detail"];
    assert_eq!(instances(detail), [(ROCK, 1), (TREE, 1)]);
    assert!(detail["placements"][1]["triangles"].is_null());
    assert_eq!(detail["placements_complete"], false);
    assert_eq!(
        detail["placements_unreadable"],
        json!(["/Game/Door", MAP, TREE, "/Game/__ExternalActors__/Town/0/AB/Well"])
    );
    assert!(detail["placement_notes"][1].as_str().unwrap().contains("/Game/Gone"));
}

#[test]
fn a_blueprint_that_is_its_own_parent_ends() {
    let looped = Blueprint::new("/Game/Loop", "/Game/Loop").component(&Component::named("Mesh").mesh(ROCK));
    let map = Level::map().actor("/Game/Loop", &[Component::named("Mesh")]);
    let project = project_with(vec![(MAP, map.package()), ("/Game/Loop", looped.package())]);
    assert_eq!(instances(&detail(project.path(), MAP)), [(ROCK, 1)]);
}
