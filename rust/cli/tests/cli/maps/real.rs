//! Real projects, against the figures of an independent reader.

use std::fs;
use std::path::PathBuf;

use cookweight_testkit::{read_tsv, shared_data};
use serde_json::Value;

use super::{adds_up, maps, named, names, number, weigh};
use crate::run::json;

fn projects_with(file: &str) -> Option<Vec<PathBuf>> {
    let all = fs::read_dir(shared_data("projects")?).unwrap().map(|entry| entry.unwrap().path());
    let projects: Vec<_> = all.filter(|project| project.join(file).exists()).collect();
    assert!(projects.len() >= 8);
    Some(projects)
}

#[test]
fn inspect_finds_every_package_and_reference() {
    for project in projects_with("expected-packages.jsonl").unwrap_or_default() {
        let report = json(&[&"inspect", &project]);
        let found = report["packages"].as_array().unwrap();
        let expected = fs::read_to_string(project.join("expected-packages.jsonl")).unwrap();
        assert_eq!(found.len(), expected.lines().count(), "{}", project.display());
        for line in expected.lines() {
            let expected: Value = serde_json::from_str(line).unwrap();
            let file = project.join(expected["file"].as_str().unwrap());
            let package = found.iter().find(|package| file == *package["file"].as_str().unwrap()).unwrap();
            assert_eq!(
                (&package["hard"], &package["soft"]),
                (&expected["hard"], &expected["soft"]),
                "{}",
                file.display()
            );
            assert_ne!(package["class"], "Unknown");
        }
    }
}

#[test]
fn map_figures_match() {
    for project in projects_with("expected-maps.tsv").unwrap_or_default() {
        let rows = read_tsv(&project.join("expected-maps.tsv"));
        let report = weigh(&project, &rows.iter().flat_map(|row| ["--map", &row["name"]]).collect::<Vec<_>>());
        assert_eq!(maps(&report).len(), rows.len());
        for row in &rows {
            for field in ["packages", "total_bytes", "own_bytes", "shared_bytes"] {
                assert_eq!(
                    number(named(&report["maps"], &row["name"]), field).to_string(),
                    row[field],
                    "{} {field}",
                    row["name"]
                );
            }
        }
    }
}

#[test]
fn sublevels_and_level_instances_are_not_compared_by_default() {
    for project in projects_with("expected-maps.tsv").unwrap_or_default() {
        let rows = read_tsv(&project.join("expected-maps.tsv"));
        let report = adds_up(json(&[&"maps", &project]));
        assert_eq!((&report["basis"], &report["measured"]), (&"cooked".into(), &false.into()));
        assert_eq!(names(&report["maps"]), rows.iter().map(|row| &row["name"]).collect::<Vec<_>>());
    }
}

#[test]
fn every_build_adds_up_to_its_containers() {
    let Some(builds) = shared_data("builds") else { return };
    let is_container =
        |path: &PathBuf| path.extension().is_some_and(|extension| extension == "utoc" || extension == "pak");
    let files = walkdir::WalkDir::new(&builds).into_iter().map(|entry| entry.unwrap().into_path());
    let containers: Vec<_> = files.filter(is_container).collect();
    assert!(containers.len() > 80);
    for container in containers {
        let set = builds.join(container.strip_prefix(&builds).unwrap().iter().next().unwrap());
        let key = Some(set.join("KEY.txt")).filter(|key| key.exists()).unwrap_or(builds.join("RepakPaks/KEY.txt"));
        let report = adds_up(json(&[&"maps", &"--build", &container, &"--key", &key]));
        assert_eq!((&report["basis"], &report["measured"]), (&"shipped".into(), &true.into()));
        let size = |file: &PathBuf| fs::metadata(file).ok().map(|metadata| metadata.len());
        let stem = container.with_extension("").display().to_string();
        let partitions = ["", "_s1", "_s2", "_s3"].iter().filter_map(|part| size(&format!("{stem}{part}.ucas").into()));
        let on_disk = size(&container).unwrap() + partitions.sum::<u64>();
        if container.extension().unwrap() == "pak" || container.with_extension("ucas").exists() {
            assert_eq!(number(&report, "total_bytes"), on_disk, "{}", container.display());
        }
    }
}

#[test]
fn a_world_partition_map_includes_its_cell() {
    let Some(build) = shared_data("builds/FixturesUE58/IoStore/Zlib") else { return };
    let rows = read_tsv(&build.join("expected.tsv"));
    let cell = rows.iter().find(|row| row["path"].contains("/_Generated_/") && row["path"].ends_with(".umap")).unwrap();
    let map = cell["path"].split("/_Generated_/").next().unwrap().rsplit('/').next().unwrap();
    let report = json(&[&"maps", &"--build", &build, &"--detail", &map, &"--top", &"1000"]);
    assert!(names(&report["maps"]).iter().all(|name| !name.contains("_Generated_")));
    let assets = &report["detail"]["assets"];
    let found = names(assets).into_iter().find(|name| name.contains("/_Generated_/")).unwrap();
    assert!(number(named(assets, found), "bytes") >= cell["disk_bytes"].parse().unwrap());
}
