//! What the cook takes and leaves, each rule on a tiny synthetic project.

use std::fs;
use std::path::Path;

use cookweight_testkit::containers::ContainerBuilder;
use cookweight_testkit::package::{PackageBuilder, temporary_project};
use serde_json::{Value, json};

use super::{adds_up, asset, named, names, number, packaging, put, weigh, write};
use crate::run::{cookweight, json};

const MAIN_IS_LISTED: &str = "+MapsToCook=(FilePath=\"/Game/Main\")";

fn estimate(project: &Path) -> Value {
    adds_up(json(&[&"maps", &project]))
}

/// The names of the packages that `inspect` says ship, which `maps` must agree with.
#[track_caller]
fn shipping(project: &Path) -> Vec<String> {
    let report = json(&[&"inspect", &project]);
    let packages = report["packages"].as_array().unwrap().iter().filter(|package| package["ships"] == true);
    let (mut names, bytes): (Vec<_>, Vec<_>) =
        packages.map(|package| (package["name"].as_str().unwrap().to_owned(), number(package, "cooked_bytes"))).unzip();
    let report = estimate(project);
    assert_eq!(number(&report, "total_bytes") - number(&report, "overhead_bytes"), bytes.iter().sum::<u64>());
    names.sort();
    names
}

/// Each reason for which something is not cooked, with its heaviest packages.
fn left_out(report: &Value) -> Value {
    let groups = report["not_cooked"].as_array().unwrap().iter();
    groups.map(|group| (group["reason"].as_str().unwrap(), group["heaviest"].clone())).collect()
}

/// `Main` uses `Rock`, `Gym` uses `Dummy`, and nothing uses `Stray`.
fn two_maps() -> tempfile::TempDir {
    let folder = temporary_project();
    write(folder.path(), "/Game/Main", PackageBuilder::map().hard("/Game/Rock"));
    write(folder.path(), "/Game/Test/Gym", PackageBuilder::map().hard("/Game/Test/Dummy"));
    for (name, bytes) in [("Rock", 1000), ("Test/Dummy", 50_000), ("Stray", 9000)] {
        write(folder.path(), &format!("/Game/{name}"), asset(bytes));
    }
    folder
}

#[test]
fn with_a_list_of_maps_only_what_the_roots_reach_ships() {
    let folder = two_maps();
    let project = folder.path();
    let everything = estimate(project);
    assert_eq!((&everything["cook_rule"], shipping(project).len()), (&json!("no_map_list"), 5));

    packaging(project, MAIN_IS_LISTED);
    let report = estimate(project);
    assert_eq!(names(&report["maps"]), ["/Game/Main"]);
    assert_eq!(shipping(project), ["/Game/Main", "/Game/Rock"]);
    assert_eq!(left_out(&report), json!({ "not_reached": ["/Game/Test/Dummy", "/Game/Stray", "/Game/Test/Gym"] }));
    let total = number(&report, "total_bytes");
    assert_eq!(total + number(&report, "not_cooked_bytes"), number(&everything, "total_bytes"));
    let text = cookweight(&[&"maps", &project, &"--budget", &format!("{total}B")]).exits(0).stdout;
    assert!(text.contains(report["what_ships"].as_str().unwrap()) && text.contains("is not cooked"), "{text}");
}

#[test]
fn a_listed_map_may_be_spelled_in_any_way_that_the_cooker_takes() {
    let folder = two_maps();
    for map in ["/game/main.main", "Main", r"D:\\Work\\Toy\\Content\\Main.umap", "../../../Toy/Content/Main.umap"] {
        packaging(folder.path(), &format!("+MapsToCook=(FilePath=\"{map}\")"));
        assert_eq!(shipping(folder.path()), ["/Game/Main", "/Game/Rock"], "{map}");
    }
    packaging(folder.path(), "+MapsToCook=(FilePath=\"/Game/Mian\")");
    assert!(estimate(folder.path())["warnings"][0].as_str().unwrap().contains("/Game/Mian is listed"));
}

#[test]
fn every_kind_of_root_is_cooked_even_when_the_list_is_empty() {
    let folder = two_maps();
    let project = folder.path();
    for name in ["Always/One", "Tags", "Mode"] {
        write(project, &format!("/Game/{name}"), asset(10));
    }
    write(project, "/Game/OldMode", PackageBuilder::new("ObjectRedirector").hard("/Game/Mode"));
    write(project, "/Game/Credits", PackageBuilder::map());
    packaging(project, "+MapsToCook=(FilePath=\"\")\n+DirectoriesToAlwaysCook=(Path=\"Always\")");
    let maps = "GameDefaultMap=/Game/Main.Main\nEditorStartupMap=/Game/Test/Gym.Gym\nGlobalDefaultGameMode=/Game/OldMode.OldMode_C";
    put(project, "Config/DefaultEngine.ini", format!("[/Script/EngineSettings.GameMapsSettings]\n{maps}"));
    put(project, "Config/DefaultEditor.ini", "[AlwaysCookMaps]\n+Map=/Game/Credits\n[AllMaps]\n+Map=/Game/Test/Gym");
    put(project, "Config/DefaultGameplayTags.ini", "[/Script/GameplayTags.Settings]\n+Tables=/Game/Tags.Tags");
    let expected = ["Always/One", "Credits", "Main", "Mode", "Rock", "Tags"].map(|name| format!("/Game/{name}"));
    assert_eq!(shipping(project), expected);
    assert_eq!(estimate(project)["unreached"].as_array().unwrap().len(), 2, "each has a reason");
}

#[test]
fn a_constructor_and_a_label_cook_what_no_reference_reaches() {
    let folder = two_maps();
    let project = folder.path();
    packaging(project, MAIN_IS_LISTED);
    let code = "ConstructorHelpers::FObjectFinder<UDataTable> A(TEXT(\"/Game/Stray\"));\nLoad(\"/Game/Test/Dummy\");";
    put(project, "Source/Toy/Toy.cpp", code);
    let mut label = PackageBuilder::new("PrimaryAssetLabel");
    label.name("bLabelAssetsInMyDirectory");
    label.name("EPrimaryAssetCookRule::AlwaysCook");
    write(project, "/Game/Pack/Label", label);
    write(project, "/Game/Pack/Deep/Hat", asset(10));
    assert_eq!(
        shipping(project),
        ["Main", "Pack/Deep/Hat", "Pack/Label", "Rock", "Stray"].map(|name| format!("/Game/{name}"))
    );
}

#[test]
fn cook_all_overrides_the_list() {
    let folder = two_maps();
    packaging(folder.path(), &format!("{MAIN_IS_LISTED}\nbCookAll=True"));
    assert_eq!(shipping(folder.path()).len(), 5);
    packaging(folder.path(), &format!("{MAIN_IS_LISTED}\nbCookAll=True\nbCookMapsOnly=True"));
    assert_eq!(left_out(&estimate(folder.path())), json!({ "not_reached": ["/Game/Stray"] }));
}

#[test]
fn a_map_that_is_never_cooked_is_weighed_only_if_it_is_named() {
    let folder = two_maps();
    let project = folder.path();
    let gym = number(named(&estimate(project)["maps"], "/Game/Test/Gym"), "total_bytes");
    packaging(project, "+DirectoriesToNeverCook=(Path=\"/Game/Test\")");
    let report = estimate(project);
    assert_eq!((names(&report["maps"]), number(&report, "not_cooked_bytes")), (vec!["/Game/Main"], gym));
    assert_eq!(shipping(project), ["/Game/Main", "/Game/Rock", "/Game/Stray"]);

    let report = adds_up(json(&[&"maps", &project, &"--map", &"Gym"]));
    assert_eq!(number(&report["maps"][0], "total_bytes"), gym);
    assert!(report["notes"][0].as_str().unwrap().starts_with("/Game/Test/Gym is not cooked"));
}

#[test]
fn the_source_basis_counts_every_file() {
    let folder = two_maps();
    let all = number(&weigh(folder.path(), &[]), "total_bytes");
    packaging(folder.path(), MAIN_IS_LISTED);
    let report = weigh(folder.path(), &[]);
    assert_eq!((names(&report["maps"]), number(&report, "total_bytes")), (vec!["/Game/Main"], all));
    assert_eq!(report["unreached"][0]["reason"], "not_cooked");
    assert_eq!(report["unreached_bytes"], report["not_cooked_bytes"]);
}

#[test]
fn a_plugin_ships_only_if_something_turns_it_on() {
    let folder = temporary_project();
    let project = folder.path();
    let descriptors = [
        ("Off", json!({})),
        ("OptIn", json!({ "EnabledByDefault": false })),
        ("Asked", json!({ "EnabledByDefault": false, "Plugins": [{ "Name": "needed", "Enabled": true }] })),
        ("Needed", json!({ "EnabledByDefault": false })),
        ("Plain", json!({})),
    ];
    for (plugin, descriptor) in descriptors {
        write(project, &format!("/{plugin}/Map"), PackageBuilder::map());
        put(project, &format!("Plugins/{plugin}/{plugin}.uplugin"), descriptor.to_string());
    }
    let plugins = json!({ "Plugins": [{ "Name": "Off", "Enabled": false }, { "Name": "Asked", "Enabled": true }] });
    put(project, "Test.uproject", plugins.to_string());
    assert_eq!(shipping(project), ["/Asked/Map", "/Needed/Map", "/Plain/Map"]);
    assert_eq!(names(&estimate(project)["maps"]), ["/Asked/Map", "/Needed/Map", "/Plain/Map"]);
}

#[test]
fn a_descriptor_may_have_trailing_commas_and_a_broken_one_is_reported() {
    let (folder, shared) = (temporary_project(), temporary_project());
    write(shared.path(), "/Kit/Extra", PackageBuilder::map());
    let plugins = json!(shared.path().join("Plugins"));
    put(folder.path(), "Test.uproject", format!("{{ \"AdditionalPluginDirectories\": [{plugins},], }}"));
    assert_eq!(names(&estimate(folder.path())["maps"]), ["/Kit/Extra"]);
    put(folder.path(), "Test.uproject", "{ \"Plugins\": [");
    assert!(estimate(folder.path())["warnings"][0].as_str().unwrap().contains("Test.uproject: it was not understood"));
}

#[test]
fn a_map_includes_the_copies_for_staged_cultures() {
    let folder = temporary_project();
    let project = folder.path();
    write(project, "/Game/Main", PackageBuilder::map().hard("/Game/Hello"));
    for name in ["Hello", "L10N/en/Hello", "L10N/fr/Hello", "L10N/de/Hello"] {
        write(project, &format!("/Game/{name}"), asset(1000));
    }
    for list in ["", MAIN_IS_LISTED] {
        packaging(project, &format!("+CulturesToStage=fr-CA\n{list}"));
        let report = estimate(project);
        assert_eq!((number(&report["maps"][0], "packages"), number(&report, "unreached_bytes")), (4, 0));
        assert_eq!(left_out(&report), json!({ "culture_not_staged": ["/Game/L10N/de/Hello"] }));
        assert_eq!(shipping(project).len(), 4);
    }
}

#[test]
fn an_actor_ships_only_with_its_map() {
    let folder = two_maps();
    let actors = ["Main/0/AA/ONE", "Test/Gym/0/AA/TWO", "Gone/0/AA/THREE"]
        .map(|actor| format!("/Game/__ExternalActors__/{actor}"));
    for actor in &actors {
        write(folder.path(), actor, asset(10));
    }
    let ships = || actors.each_ref().map(|actor| shipping(folder.path()).contains(actor));
    assert_eq!(ships(), [true, true, false]);
    assert_eq!(left_out(&estimate(folder.path())), json!({ "orphaned_actor": [actors[2]] }));
    packaging(folder.path(), MAIN_IS_LISTED);
    assert_eq!(ships(), [true, false, false]);
}

#[test]
fn movies_and_staged_folders_are_overhead() {
    let folder = two_maps();
    let project = folder.path();
    let files = [
        ("Movies/Intro.mp4", 120_000),
        ("Movies/Old/Draft.mp4", 5000),
        ("Data/Items.json", 300),
        ("Localization/Game/en/Game.locres", 40),
        ("Localization/Game/de/Game.locres", 50),
        ("Notes/Plan.txt", 7),
    ];
    for (file, bytes) in files {
        put(project, &format!("Content/{file}"), vec![0; bytes]);
    }
    let staged = "+DirectoriesToAlwaysStageAsUFS=(Path=\"data\")\n+DirectoriesToAlwaysStageAsNonUFS=(Path=\"Data\")";
    packaging(project, staged);
    let lines = [("Movies", 125_000), ("Translations", 40), ("Files staged from data", 300)];
    assert_eq!(
        estimate(project)["overhead"],
        json!(lines.map(|(name, bytes)| json!({ "name": name, "bytes": bytes })))
    );
    packaging(project, "bSkipMovies=True\n+NonUFSMovies=Intro");
    assert_eq!(estimate(project)["overhead_bytes"], 120_040);
    assert_eq!(json(&[&"maps", &project, &"--basis", &"memory"])["overhead_bytes"], 0);
}

#[test]
fn a_build_says_what_ships_and_one_under_saved_is_mentioned() {
    let folder = two_maps();
    let (project, staged) = (folder.path(), folder.path().join("Saved/StagedBuilds/Windows"));
    fs::create_dir_all(&staged).unwrap();
    assert!(!estimate(project)["notes"].to_string().contains("staged build"), "an empty folder is no build");
    ContainerBuilder::default()
        .package("/Game/Main.umap", &["/Game/Rock"], &[])
        .package("/Game/Rock.uasset", &[], &[1; 500])
        .write(&staged.join("Test-Windows.utoc"));
    assert!(estimate(project)["notes"].to_string().contains("There is a staged build in"));

    let report = adds_up(json(&[&"maps", &project, &"--build", &staged]));
    assert_eq!((&report["cook_rule"], &report["not_cooked_basis"]), (&json!("build"), &json!("cooked")));
    assert_eq!(left_out(&report), json!({ "not_in_build": ["/Game/Test/Dummy", "/Game/Stray", "/Game/Test/Gym"] }));
    assert!(!report["notes"].to_string().contains("staged build"));
}

#[test]
fn inspecting_one_package_does_not_fail_for_another() {
    let folder = two_maps();
    packaging(folder.path(), MAIN_IS_LISTED);
    put(folder.path(), "Content/Broken.uasset", "not a package");
    let report = json(&[&"inspect", &folder.path().join("Content/Stray.uasset")]);
    assert_eq!(
        (&report["packages"][0]["ships"], &report["packages"][0]["not_cooked"]),
        (&json!(false), &json!("not_reached"))
    );
    assert!(report["warnings"][0].as_str().unwrap().contains("Broken.uasset"));
}
