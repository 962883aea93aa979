//! Cycles of hard references, and chains for Graphviz.

use cookweight_testkit::package::{PackageBuilder, temporary_project};
use serde_json::json;
use tempfile::TempDir;

use crate::run::{cookweight, json};

/// Hero, Sword and Quest form a cycle, and so do Door and Key. Menu's way back is soft, and no map reaches Old.
fn tangled() -> TempDir {
    let project = temporary_project();
    let asset = |name: &str, bytes: usize, hard: &[&str], soft: &[&str]| {
        let package = PackageBuilder::new("Blueprint").filler(bytes);
        let package = hard.iter().fold(package, |package, name| package.hard(&format!("/Game/{name}")));
        let package = soft.iter().fold(package, |package, name| package.soft(&format!("/Game/{name}")));
        package.write(project.path(), &format!("/Game/{name}"));
    };
    PackageBuilder::map().hard("/Game/Hero").hard("/Game/Door").write(project.path(), "/Game/Main");
    asset("Hero", 3000, &["Sword", "Menu"], &[]);
    asset("Sword", 2000, &["Quest", "Icon"], &[]);
    asset("Quest", 1000, &["Hero"], &[]);
    asset("Menu", 0, &[], &["Hero", "Icon"]);
    asset("Door", 90_000, &["Key"], &[]);
    asset("Key", 0, &["Door"], &[]);
    asset("Icon", 0, &["Frame"], &[]);
    asset("Frame", 0, &[], &["Icon"]);
    asset("Old", 0, &["Older", "Icon"], &[]);
    asset("Older", 0, &["Old"], &[]);
    project
}

#[test]
fn a_maps_cycles_of_hard_references_are_listed_heaviest_first() {
    let project = tangled();
    let report = json(&[&"maps", &project.path(), &"--detail=Main", &"--basis=source"]);
    let size = |name: &str| project.path().join(format!("Content/{name}.uasset")).metadata().unwrap().len();
    let expected = json!([
        { "packages": ["/Game/Door", "/Game/Key"], "bytes": size("Door") + size("Key") },
        { "packages": ["/Game/Hero", "/Game/Sword", "/Game/Quest"], "bytes": size("Hero") + size("Sword") + size("Quest") },
    ]);
    assert_eq!(report["detail"]["cycles"], expected);
    assert!(cookweight(&[&"maps", &project.path(), &"--detail=Main"]).stdout.contains("/Game/Hero, Sword, Quest"));
}

#[test]
fn the_drawing_has_a_chain_through_each_reference_that_keeps_the_asset_in_the_map() {
    let project = tangled();
    let dot = cookweight(&[&"why", &project.path(), &"Main", &"Icon", &"--dot"]).exits(0).stdout;
    let name = |node: &str| dot.split(&format!("\n    {node} [ label = \"/Game/")).nth(1)?.split('\\').next();
    let mut edges = Vec::new();
    for line in dot.lines().filter(|line| line.contains("->")) {
        let words: Vec<_> = line.split_whitespace().collect();
        let arrow = if line.contains("dashed") { "~" } else { ">" };
        edges.push([name(words[0]).unwrap(), arrow, name(words[2]).unwrap()].concat());
    }
    edges.sort();
    assert_eq!(edges, ["Hero>Menu", "Hero>Sword", "Main>Hero", "Menu~Icon", "Sword>Icon"], "{dot}");

    let file = project.path().join("why.dot");
    assert_eq!(json(&[&"why", &project.path(), &"Main", &"Icon", &"--dot", &file])["chain"][0], "/Game/Main");
    assert_eq!(std::fs::read_to_string(file).unwrap(), dot);
}
