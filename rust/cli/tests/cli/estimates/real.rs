//! Estimates against real cooks.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use cookweight_testkit::{read_tsv, shared_data};

use crate::run::{Run, command, json};

const GAMES: [&str; 6] = ["Collection50", "DVJam52", "Floor13_54", "GhostHands54Android", "LOST52", "PCFRunner50"];
/// Its cook holds four times the lightmaps that its package does, so it was made from another lighting build.
const STALE: &str = "/Game/VRTemplate/Maps/VRTemplateMap_BuiltData";

#[test]
fn the_template_gun_is_near_its_size_in_real_cooks() {
    let Some(gun) = shared_data("projects/LevelGen52/Content/FPWeapon/Mesh/SK_FPGun.uasset") else { return };
    // Two other games hold this very file.
    for (platform, cooked) in [("Windows", 684_066), ("Android", 542_444)] {
        let estimated = json(&[&"inspect", &gun, &"--platform", &platform])["packages"][0]["cooked_bytes"].as_u64();
        assert!(estimated.unwrap().abs_diff(cooked) < cooked / 10, "{platform}: {estimated:?} for {cooked}");
    }
}

#[test]
fn a_real_landscape_is_near_the_cells_of_one_with_the_same_layout() {
    let actor = "projects/PCGEx57/Content/__ExternalActors__/Categories/Misc/Isolines/LV_Isolines";
    let Some(actors) = shared_data(actor) else { return };
    let inspected = json(&[&"inspect", &actors]);
    let is_proxy = |package: &&serde_json::Value| package["class"] == "LandscapeStreamingProxy";
    let proxies: Vec<_> = inspected["packages"].as_array().unwrap().iter().filter(is_proxy).collect();
    assert!(!proxies.is_empty());
    for proxy in proxies {
        let bytes = proxy["cooked_bytes"].as_u64().unwrap();
        // Four components of 126 quads cooked to this in another game.
        assert!(bytes.abs_diff(599_351) < 60_000, "{}: {bytes}", proxy["name"]);
    }
}

/// Estimated and cooked bytes of each package that has both. A map has its external actors and its cells.
fn pairs(project: &Path, sizes: &Path, platform: &str) -> Vec<(String, u64, u64)> {
    let mut inspect =
        command(&[&"inspect", &project.join("Content"), &"--platform", &platform, &"--json", &"--no-cache"]);
    let inspected = Run::of(&mut inspect).json();
    let mut estimates = BTreeMap::new();
    for package in inspected["packages"].as_array().unwrap() {
        // One game has no .uproject, so its names have no mount.
        let name = package["name"].as_str().unwrap().trim_start_matches("/Game/");
        estimates.insert(name, package["cooked_bytes"].as_u64().unwrap());
    }
    let rows = read_tsv(sizes);
    let mut pairs = Vec::new();
    for row in rows.iter().filter(|row| row["package"] != STALE) {
        let Some(name) = row["package"].strip_prefix("/Game/").filter(|name| estimates.contains_key(name)) else {
            continue;
        };
        let (actors, cells) = (format!("__ExternalActors__/{name}/"), format!("/Game/{name}/_Generated_/"));
        let parts = estimates.iter().filter(|(part, _)| **part == name || part.starts_with(&actors));
        let cooked = rows.iter().filter(|it| it["package"] == row["package"] || it["package"].starts_with(&cells));
        let cooked = cooked.map(|it| it["cooked_bytes"].parse::<u64>().unwrap()).sum();
        pairs.push((row["class"].clone(), parts.map(|(_, bytes)| bytes).sum(), cooked));
    }
    pairs
}

/// With `--nocapture` it prints the errors that docs/estimates.md gives.
#[test]
#[ignore = "needs the field games in COOKWEIGHT_FIELD_DATA"]
fn each_heavy_class_of_the_field_games_is_within_a_quarter() {
    let field = PathBuf::from(std::env::var_os("COOKWEIGHT_FIELD_DATA").expect("COOKWEIGHT_FIELD_DATA is set"));
    let sizes = shared_data("../field/sizes").unwrap();
    let mut classes = BTreeMap::<_, Vec<_>>::new();
    for game in GAMES {
        let platform = if game.ends_with("Android") { "Android" } else { "Windows" };
        for (class, estimated, cooked) in
            pairs(&field.join(game).join("Project"), &sizes.join(format!("{game}.tsv")), platform)
        {
            classes.entry(class).or_default().push((estimated as f64, cooked as f64));
        }
    }
    let mut heavy_classes = 0;
    for (class, rows) in classes {
        let cooked: f64 = rows.iter().map(|row| row.1).sum();
        let total = rows.iter().map(|row| row.0).sum::<f64>() / cooked - 1.0;
        let each = rows.iter().map(|row| (row.0 - row.1).abs()).sum::<f64>() / cooked;
        println!(
            "| {class} | {} | {:.2} | {:+.0} % | {:.0} % |",
            rows.len(),
            cooked / 1e6,
            total * 100.0,
            each * 100.0
        );
        if cooked > 800_000.0 {
            assert!(total.abs() < 0.25, "{class} is off by {total}");
            heavy_classes += 1;
        }
    }
    assert_eq!(heavy_classes, 9);
}
