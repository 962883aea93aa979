//! `audit`. The page's behaviour is tested in a browser, in `tests/browser`.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use cookweight_testkit::mesh::{Shape, static_mesh};
use cookweight_testkit::package::{PackageBuilder, temporary_project};
use cookweight_testkit::texture::{Role, TextureBuilder, swell};
use serde_json::Value;
use tempfile::TempDir;

use crate::run::{Run, command, cookweight, json};

fn write_texture(project: &Path, name: &str, period: f32) {
    TextureBuilder::new(256, 256, &swell(256, 256, period), Role::Color).package().write(project, name);
}

/// Every texture can be reduced. Sand and its copy are in the map; its spare, and Stray, are not.
fn game() -> TempDir {
    let project = temporary_project();
    for (name, period) in [("Sand", 256.0), ("SandCopy", 256.0), ("ASpare", 256.0), ("Stray", 128.0)] {
        write_texture(project.path(), &format!("/Game/{name}"), period);
    }
    static_mesh(&Shape::rock(24, 100.0, 1)).write(project.path(), "/Game/Rock");
    let map = PackageBuilder::map().hard("/Game/Sand").hard("/Game/SandCopy").hard("/Game/Rock");
    map.write(project.path(), "/Game/Beach");
    project
}

fn rows<'a>(document: &'a Value, list: &str, field: &'a str, value: &'a str) -> impl Iterator<Item = &'a Value> {
    document[list].as_array().unwrap().iter().filter(move |row| row[field] == value)
}

fn bytes_of<'a>(rows: impl Iterator<Item = &'a Value>) -> u64 {
    rows.map(|row| row["bytes"].as_u64().unwrap()).sum()
}

#[test]
fn no_byte_is_saved_twice() {
    let project = game();
    for basis in ["shipped", "cooked", "memory", "source"] {
        let audit = json(&[&"audit", &project.path(), &"--basis", &basis]);
        let saved_on = |package| bytes_of(rows(&audit, "asset_savings", "package", package));
        let saved_by = |kind| bytes_of(rows(&audit, "savings", "kind", kind));
        let (copy, kept) = (saved_on("/Game/SandCopy"), saved_on("/Game/Sand"));
        let counted = audit["savings"].as_array().unwrap().iter().filter(|saving| saving["counted"] == true);
        assert_eq!(audit["saving_bytes"], bytes_of(counted));
        // No change to the cook frees source bytes, so there the spare is still left to merge.
        let spare = if basis == "source" { saved_on("/Game/ASpare") } else { 0 };
        assert_eq!(saved_by("texture") + saved_by("duplicate"), kept + copy + spare, "{basis}");
        assert!(kept < copy && (kept == 0) == (basis == "source"), "{basis}: {kept} and {copy}");
        assert_eq!(audit["unreached_bytes"], saved_by("unreached") + spare, "{basis}");
        assert_eq!(audit["duplicates"][0]["packages"][0], "/Game/Sand");
        let merged = rows(&audit, "asset_savings", "kind", "duplicate").next().unwrap();
        assert_eq!(merged["detail"], "Use its duplicate /Game/Sand.");

        // The map holds two textures of one size. The copy goes whole, and never more than whole.
        let in_map = |document: &Value| document["maps"][0]["total_bytes"].as_u64().unwrap();
        fs::rename(project.path().join("Content/SandCopy.uasset"), project.path().join("away")).unwrap();
        let without_copy = in_map(&json(&[&"maps", &project.path(), &"--basis", &basis]));
        fs::rename(project.path().join("away"), project.path().join("Content/SandCopy.uasset")).unwrap();
        let whole = in_map(&audit) - without_copy;
        // In shipped bytes, stronger compression has taken its share first.
        assert!(if basis == "shipped" { (whole * 9 / 10..=whole).contains(&copy) } else { copy == whole }, "{basis}");
    }
}

#[test]
fn the_plan_changes_only_assets_that_stay_in_the_game_and_adds_lods_on_request() {
    let project = game();
    let file = project.path().join("plan.json");
    let planned = |take: &[&str]| {
        let mut command = command(&[&"audit", &project.path(), &"--plan", &file, &"--json", &"--no-cache"]);
        let effect = Run::of(command.args(take)).exits(0).json()["plan_effect"].take();
        let changes = cookweight_core::plan::Plan::load(&file).unwrap().changes.into_iter();
        let packages: Vec<_> = changes.map(|change| change.package).filter(|name| name.starts_with('/')).collect();
        (packages, effect["net_bytes"].as_i64().unwrap(), effect["added_bytes"].as_i64().unwrap())
    };
    let (packages, saved, added) = planned(&[]);
    assert_eq!((packages, added), (vec!["/Game/Sand".into(), "/Game/SandCopy".into()], 0));
    let (packages, saved_with_lods, added) = planned(&["--take", "lods"]);
    assert_eq!(packages, ["/Game/Sand", "/Game/SandCopy", "/Game/Rock"]);
    assert!(added > 0 && saved_with_lods == saved - added);
}

#[test]
fn it_leads_with_the_download_and_keeps_its_costs_in_their_basis() {
    let project = game();
    let audit = json(&[&"audit", &project.path()]);
    let [cooked, shipped] = ["cooked", "shipped"].map(|basis| json(&[&"maps", &project.path(), &"--basis", &basis]));
    assert_eq!([&audit["basis"], &audit["saving_basis"]], ["cooked", "shipped"]);
    assert_eq!(audit["total_bytes"], cooked["total_bytes"]);
    assert_eq!(audit["download"]["total_bytes"], shipped["total_bytes"]);
    assert_eq!(audit["download"]["measured"], false);
    assert_eq!(shipped["total_bytes"], bytes_of(audit["download"]["breakdown"]["lines"].as_array().unwrap().iter()));
}

#[test]
fn budgets_are_shown_only_in_their_own_basis_and_never_fail_it() {
    let project = game();
    let audit = |more: &[&str]| {
        let mut command = command(&[&"audit", &project.path(), &"--maps-only", &"--json", &"--no-cache"]);
        Run::of(command.args(["--set", "BudgetBasis=Source", "--set", "GameBudget=1KB"]).args(more)).exits(0).json()
    };
    let own_basis = audit(&[]);
    assert_eq!([&own_basis["basis"], &own_basis["violations"][0]["kind"]], ["source", "game"]);
    let other_basis = audit(&["--basis", "cooked"]);
    assert!(other_basis["room"].is_null() && other_basis["violations"][0].is_null());
    assert!(other_basis["budget_note"].as_str().unwrap().contains("source"));
    assert_eq!(audit(&["--basis", "cooked", "--budget", "1GB"])["room"]["budget_bytes"], 1_000_000_000);
}

#[test]
fn an_unreadable_file_is_named_and_the_rest_is_still_reported() {
    let project = game();
    fs::write(project.path().join("Content/Rock.uasset"), b"cut short").unwrap();
    let page = project.path().join("report.html");
    let run = cookweight(&[&"audit", &project.path(), &"--html", &page]).exits(4);
    assert!(run.stdout.contains("Incomplete") && run.stdout.contains("Reduce 4 textures"), "{}", run.stdout);
    assert_eq!(run.stderr.matches("Rock.uasset").count(), 1, "{}", run.stderr);
    assert!(fs::read_to_string(page).unwrap().contains("Rock.uasset"));
}

/// An entry is only written after its result has been computed.
fn cache_entries(cache: &Path) -> BTreeSet<(PathBuf, std::time::SystemTime)> {
    let files = walkdir::WalkDir::new(cache)
        .into_iter()
        .map(Result::unwrap)
        .filter(|file| file.depth() == 2 && file.file_name() != "swept");
    files.map(|file| (file.path().to_owned(), file.metadata().unwrap().modified().unwrap())).collect()
}

#[test]
fn a_repeat_computes_only_what_changed_and_gives_the_same_page() {
    let (project, cache) = (game(), tempfile::tempdir().unwrap());
    let file = project.path().join("report.html");
    let audit = |project: &Path, cache: &Path, threads: &str| {
        let mut command = command(&[&"audit", &project, &"--html", &file, &"--threads", &threads]);
        Run::of(command.env("COOKWEIGHT_CACHE_DIR", cache)).exits(0);
        (fs::read(&file).unwrap(), cache_entries(cache))
    };
    let first = audit(project.path(), cache.path(), "1");
    assert!(first == audit(project.path(), cache.path(), "3"));

    write_texture(project.path(), "/Game/Stray", 256.0 / 3.0);
    let computed = audit(project.path(), cache.path(), "2").1.difference(&first.1).count();
    let (alone, empty_cache) = (temporary_project(), tempfile::tempdir().unwrap());
    write_texture(alone.path(), "/Game/Stray", 256.0 / 3.0);
    assert!(computed > 0);
    assert_eq!(computed, audit(alone.path(), empty_cache.path(), "2").1.len());

    for (entry, _) in cache_entries(cache.path()) {
        fs::write(entry, b"damaged").unwrap();
    }
    write_texture(project.path(), "/Game/Stray", 128.0);
    assert!(first.0 == audit(project.path(), cache.path(), "2").0);
}
