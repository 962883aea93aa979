//! The rules of attribution, each on a tiny synthetic project.

use std::fs;
use std::path::Path;

use cookweight_testkit::package::{PackageBuilder, temporary_project};
use serde_json::{Value, json};

use super::{adds_up, asset, named, names, number, weigh, write};
use crate::run::{cookweight, json};

fn chain(project: &Path, map: &str, asset: &str) -> Value {
    json(&[&"why", &project, &map, &asset])["chain"].clone()
}

#[test]
fn a_menu_does_not_swallow_the_maps_it_opens_and_shared_assets_are_split() {
    let folder = temporary_project();
    let project = folder.path();
    let menu = write(project, "/Game/Menu", PackageBuilder::map().soft("/Game/A").soft("/Game/B"));
    let a = write(
        project,
        "/Game/A",
        PackageBuilder::map().hard("/game/CYCLE1").hard("/Game/Own").editor_only_hard("/Game/Tool"),
    );
    write(project, "/Game/B", PackageBuilder::map().soft("/Rocks/Cycle2"));
    let shared = write(project, "/Game/Cycle1", asset(1000).hard("/Rocks/Cycle2"))
        + write(project, "/Rocks/Cycle2", asset(2000).hard("/Game/Cycle1"));
    let own = write(project, "/Game/Own", asset(4000));
    let tool = write(project, "/Game/Tool", asset(8000));

    let report = weigh(project, &[]);
    assert_eq!(number(named(&report["maps"], "/Game/Menu"), "total_bytes"), menu);
    let map = named(&report["maps"], "/Game/A");
    assert_eq!(
        ["own_bytes", "shared_bytes", "fair_bytes"].map(|field| number(map, field)),
        [a + own, shared, a + own + shared.div_ceil(2)]
    );
    assert_eq!(number(&report, "unreached_bytes"), tool);
    assert_eq!(chain(project, "Menu", "Own"), json!([]));
    assert_eq!(
        chain(project, "B", "DataTable'/Game/Cycle1.Cycle1'"),
        json!(["/Game/B", "/Rocks/Cycle2", "/Game/Cycle1"])
    );
    assert_eq!(weigh(project, &["--map", "Menu"])["maps"][0]["packages"], 6);
}

#[test]
fn actors_level_instances_and_redirectors_belong_to_their_map() {
    let folder = temporary_project();
    let project = folder.path();
    write(project, "/Game/Maps/World", PackageBuilder::map());
    for actor in ["A/B1/ONE", "A/B2/TWO"] {
        let placed = PackageBuilder::new("LevelInstance")
            .hard("/Game/Rock")
            .editor_only_soft("/Game/OldHut")
            .editor_only_soft("/Game/Icon");
        write(project, &format!("/Game/__ExternalActors__/Maps/World/{actor}"), placed);
    }
    write(project, "/Extra/__ExternalActors__/EDL/1A2B/Maps/World/0/AA/THREE", asset(1));
    let orphan = write(project, "/Game/__ExternalActors__/Maps/Gone/0/AA/FOUR", asset(1));
    write(project, "/Game/OldHut", PackageBuilder::new("ObjectRedirector").hard("/Game/Hut"));
    let hut = write(project, "/Game/Hut", PackageBuilder::map().hard("/Game/Door").hard("/Game/Rock"))
        + write(project, "/Game/Door", asset(500));
    write(project, "/Game/Rock", asset(9000));
    let icon = write(project, "/Game/Icon", asset(100));

    let report = weigh(project, &[]);
    assert_eq!(names(&report["maps"]), ["/Game/Maps/World"]);
    assert_eq!((number(&report["maps"][0], "packages"), number(&report, "unreached_bytes")), (8, icon + orphan));
    assert_eq!(names(&report["detail"]["sublevels"]), ["/Game/Hut"]);
    assert_eq!(number(&report["detail"]["sublevels"][0], "dominated_bytes"), hut);
    assert_eq!(report["detail"]["assets"][0]["name"], "/Game/Rock");
}

#[test]
fn maps_that_only_instance_each_other_are_still_compared() {
    let folder = temporary_project();
    write(folder.path(), "/Game/A", PackageBuilder::map().editor_only_soft("/Game/B").editor_only_soft("/Game/0"));
    write(folder.path(), "/Game/B", PackageBuilder::map().editor_only_soft("/Game/A"));
    write(folder.path(), "/Game/0", PackageBuilder::map());
    assert_eq!(names(&weigh(folder.path(), &[])["maps"]), ["/Game/A", "/Game/B"]);
}

#[test]
fn engine_content_counts_only_where_it_is_used() {
    let (folder, engine) = (temporary_project(), tempfile::tempdir().unwrap());
    let map = write(folder.path(), "/Game/A", PackageBuilder::map().hard("/Engine/Cube"));
    let root = engine.path().join("Engine");
    let used = write(&root, "/Game/Cube", asset(100).hard("/Water/Wave")) + write(&root, "/Water/Wave", asset(200));
    write(&root, "/Game/Entry", PackageBuilder::map());
    assert!(weigh(folder.path(), &[])["notes"][0].as_str().unwrap().contains("--engine"));
    let report = weigh(folder.path(), &["--engine", engine.path().to_str().unwrap()]);
    assert_eq!(names(&report["maps"]), ["/Game/A"]);
    assert_eq!((number(&report, "total_bytes"), number(&report, "unreached_bytes")), (map + used, 0));
}

#[test]
fn the_config_explains_what_no_map_reaches_and_what_is_never_cooked() {
    let folder = temporary_project();
    let project = folder.path();
    write(project, "/Game/A", PackageBuilder::map().hard("/Game/Debug/Grid"));
    for name in ["Debug/Grid", "Always/One", "Items/Sword", "Font", "Loaded/ByName", "Stray"] {
        write(project, &format!("/Game/{name}"), asset(1000));
    }
    write(project, "/Game/Mode", asset(10).hard("/Game/Font"));
    let game = r#"[/Script/UnrealEd.ProjectPackagingSettings]
        +DirectoriesToAlwaysCook=(Path="/Game/Always")
        +DirectoriesToNeverCook=(Path="/Game/Debug")
        [/Script/Engine.AssetManagerSettings]
        +PrimaryAssetTypesToScan=(AssetBaseClass="/Script/Game.Item",Directories=((Path="/Game/Items")),Rules=(CookRule=AlwaysCook))"#;
    let engine = "[/Script/EngineSettings.GameMapsSettings]\nGlobalDefaultGameMode=/Game/Mode.Mode_C\nEditorStartupMap=/Game/Stray.Stray";
    let ours = "[/Script/Cookweight.CookweightSettings]\n+ExtraReferences=(From=\"/Game/A\",To=\"/Game/Loaded\")";
    for (kind, text) in [("Game", game), ("Engine", engine), ("Cookweight", ours)] {
        fs::write(project.join(format!("Config/Default{kind}.ini")), text).unwrap();
    }

    let report = adds_up(json(&[&"maps", &project]));
    let heaviest = |reason| {
        &report["unreached"].as_array().unwrap().iter().find(|group| group["reason"] == reason).unwrap()["heaviest"]
    };
    assert_eq!(heaviest("config_reference"), &json!(["/Game/Font", "/Game/Mode"]));
    assert_eq!(heaviest("always_cook_folder"), &json!(["/Game/Always/One"]));
    assert_eq!(heaviest("primary_asset"), &json!(["/Game/Items/Sword"]));
    assert_eq!(heaviest("no_reference_found"), &json!(["/Game/Stray"]));
    assert_eq!(named(&report["detail"]["assets"], "/Game/Debug/Grid")["bytes"], 0);
    assert_eq!(chain(project, "A", "ByName"), json!(["/Game/A", "/Game/Loaded/ByName"]));
}

#[test]
fn a_budget_gives_a_range_of_maps_or_exit_code_3() {
    let folder = temporary_project();
    let own = write(folder.path(), "/Game/A", PackageBuilder::map().hard("/Game/Shared"));
    write(folder.path(), "/Game/B", PackageBuilder::map().hard("/Game/Shared"));
    let shared = write(folder.path(), "/Game/Shared", asset(10_000));
    let free = 1_000_000 - 2 * own - shared;
    let room = &weigh(folder.path(), &["--budget", "1MB"])["budget"];
    assert_eq!([number(room, "more_maps_min"), number(room, "more_maps_max")], [free / (own + shared / 2), free / own]);
    assert!(cookweight(&[&"maps", &folder.path(), &"--budget", &"1KB"]).exits(3).stdout.contains("no more maps fit"));
}
