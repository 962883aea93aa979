//! `lods` on real art and packages, and its flags.

use std::fs;
use std::path::Path;

use cookweight_testkit::mesh::{Shape, static_mesh};
use cookweight_testkit::package::temporary_project;
use cookweight_testkit::{read_tsv, shared_data};
use serde_json::Value;

use crate::run::{Run, command, cookweight, json};

fn list(value: &Value) -> &[Value] {
    value.as_array().unwrap()
}

fn number(value: &Value) -> f64 {
    value.as_f64().unwrap()
}

#[track_caller]
fn assert_falls(mesh: &Value) {
    let (mut triangles, mut screen_size) = (number(&mesh["triangles"]), 1.0);
    for lod in list(&mesh["lods"]) {
        let next = (number(&lod["triangles"]), number(&lod["screen_size"]));
        assert!(next.0 < triangles && next.1 < screen_size && next.1 > 0.0, "{mesh}");
        (triangles, screen_size) = next;
    }
}

#[test]
fn every_real_mesh_gets_a_chain_and_is_counted_as_other_tools_count_it() {
    let Some(folder) = shared_data("meshes") else { return };
    let (report, peers) = (json(&[&"lods", &folder]), read_tsv(&folder.join("peer-baselines.tsv")));
    assert_eq!(list(&report["meshes"]).len(), 9);
    for mesh in list(&report["meshes"]) {
        assert!(!list(&mesh["lods"]).is_empty(), "{mesh}");
        assert_falls(mesh);
        let file = mesh["file"].as_str().unwrap();
        let peer = peers.iter().find(|peer| file.ends_with(&peer["file"]));
        assert!(
            peer.map_or(file.ends_with(".fbx"), |peer| mesh["triangles"].as_u64() == peer["triangles"].parse().ok())
        );
    }
}

#[test]
fn keep_gives_exactly_those_levels_and_the_files_hold_them() {
    let Some(folder) = shared_data("meshes") else { return };
    let out = tempfile::tempdir().unwrap();
    let [tree, table] = ["tree_cards.glb", "table_decorated.fbx"].map(|name| folder.join(name));
    let report = json(&[&"lods", &tree, &table, &"--keep", &"50,25,10,3", &"--out", &out.path()]);
    for mesh in list(&report["meshes"]) {
        assert_falls(mesh);
        assert_eq!(list(&mesh["lods"]).len(), 4);
        for (lod, percent) in list(&mesh["lods"]).iter().zip([50.0, 25.0, 10.0, 3.0]) {
            assert!(number(&lod["triangles"]) <= number(&mesh["triangles"]) * percent / 100.0, "{lod}");
            let written = json(&[&"lods", &lod["file"].as_str().unwrap(), &"--chain", &"none"]);
            assert_eq!(written["meshes"][0]["triangles"], lod["triangles"]);
        }
    }
}

/// A tag's value, found without the reader that is under test.
#[cfg(feature = "oodle")]
fn tag(package: &[u8], name: &str) -> Option<f64> {
    let key = [&(name.len() as u32 + 1).to_le_bytes(), name.as_bytes(), &[0]].concat();
    let values = (0..package.len()).filter_map(|start| package[start..].strip_prefix(&*key)?.get(4..));
    values.filter_map(|value| str::from_utf8(value.split(|&byte| byte == 0).next()?).ok()?.parse().ok()).next()
}

#[test]
#[cfg(feature = "oodle")]
fn the_triangles_of_ue5_meshes_equal_their_tags() {
    let Some(data) = shared_data("") else { return };
    let mut folders = vec![data.join("pairs/Kenney5"), data.join("builds/BfsUE53/Project")];
    folders.extend(fs::read_dir(data.join("projects")).unwrap().map(|entry| entry.unwrap().path()));
    let mut measured = 0;
    for folder in folders.iter().filter(|folder| folder.is_dir()) {
        let report = cookweight(&[&"lods", folder, &"--chain", &"none", &"--json"]).json();
        assert_eq!(report["unreadable"], serde_json::json!([]));
        for mesh in list(&report["meshes"]).iter().filter(|mesh| mesh["file"].as_str().unwrap().ends_with(".uasset")) {
            let package = fs::read(mesh["file"].as_str().unwrap()).unwrap();
            let expected = tag(&package, "NaniteTriangles").filter(|&count| count > 0.0).or(tag(&package, "Triangles"));
            assert_eq!(mesh["triangles"].as_f64(), expected, "{mesh}");
            let is_ue5 = i32::from_le_bytes(package[4..8].try_into().unwrap()) <= -8;
            assert_eq!(mesh["basis"], if is_ue5 { "geometry" } else { "tags" });
            assert_eq!(mesh["reason"].as_str().unwrap().contains("from its tags"), !is_ue5);
            measured += usize::from(is_ue5);
        }
    }
    assert!(measured >= 350, "{measured}");
}

/// Each corner of a GLB that we wrote: its position and UV.
#[cfg(feature = "oodle")]
fn corners(file: &Value) -> Vec<[f32; 5]> {
    let bytes = fs::read(file.as_str().unwrap()).unwrap();
    let (text, binary) = bytes[20..].split_at(u32::from_le_bytes(bytes[12..16].try_into().unwrap()) as usize);
    let glb: Value = serde_json::from_slice(text).unwrap();
    let floats = |accessor: &Value| -> Vec<f32> {
        let view = &glb["bufferViews"][number(&glb["accessors"][number(accessor) as usize]["bufferView"]) as usize];
        let values = &binary[8 + number(&view["byteOffset"]) as usize..][..number(&view["byteLength"]) as usize];
        values.as_chunks().0.iter().copied().map(f32::from_le_bytes).collect()
    };
    let mut corners = Vec::new();
    for attributes in list(&glb["meshes"][0]["primitives"]).iter().map(|primitive| &primitive["attributes"]) {
        let (positions, uvs) = (floats(&attributes["POSITION"]), floats(&attributes["TEXCOORD_0"]));
        corners
            .extend(positions.as_chunks().0.iter().zip(uvs.as_chunks().0).map(|(&[x, y, z], &[u, v])| [x, y, z, u, v]));
    }
    corners
}

#[test]
#[cfg(feature = "oodle")]
fn positions_and_uvs_in_packages_are_those_of_the_art_they_came_from() {
    let Some(folder) = shared_data("pairs/Kenney5") else { return };
    let out = tempfile::tempdir().unwrap();
    // A level that loses next to nothing shows what was read.
    let report = json(&[&"lods", &folder, &"--keep", &"99.9", &"--nanite", &"off", &"--out", &out.path()]);
    let level = |name: String| {
        let mesh = list(&report["meshes"]).iter().find(|mesh| mesh["name"] == name).unwrap();
        corners(&mesh["lods"][0]["file"])
    };
    for name in ["wheel", "tree", "stairsStone", "fountainSquareDetail", "wallWindowStone"] {
        let (art, packaged) = (level(name.into()), level(format!("{name}_{name}")));
        // They were imported at 300 times their size, from Y up.
        let is_in_art = |&&[x, y, z, u, v]: &&[f32; 5]| {
            let wanted = [x / 300.0, z / 300.0, y / 300.0, u, v];
            art.iter().any(|corner| corner.iter().zip(wanted).all(|(a, b)| (a - b).abs() < 2e-3))
        };
        let found = packaged.iter().filter(is_in_art).count();
        assert!(found * 10 >= packaged.len() * 9, "{name}: {found} of {}", packaged.len());
    }
}

#[test]
fn every_flag_reaches_the_plan() {
    let project = temporary_project();
    static_mesh(&Shape::rock(32, 100.0, 1)).write(project.path(), "/Game/Rock");
    let file = project.path().join("plan.json");
    let change = |flags: &str| {
        Run::of(command(&[&"lods", &project.path(), &"--no-cache", &"--plan", &file]).args(flags.split(' '))).exits(0);
        serde_json::from_slice::<Value>(&fs::read(&file).unwrap()).unwrap()["changes"][0].clone()
    };
    let nanite = change(
        "--nanite on --nanite-keep 50 --nanite-fallback 25 --ray-tracing off --cpu-access on \
        --distance-field-scale 0.5 --reduce-base 75 --replace-base-source",
    );
    let expected = serde_json::json!({
        "nanite": true, "nanite_keep": 0.5, "nanite_fallback": 0.25, "lod_group": "None", "ray_tracing": false,
        "cpu_access": true, "distance_field_scale": 0.5, "base_keep": 1.0, "base_reduced_from": null,
    });
    assert_eq!((&nanite["after"], &nanite["replace_base"]), (&expected, &240.into()));
    assert_eq!(nanite["original_triangles"], 960);
    assert_eq!(change("--lod-group level-architecture")["after"]["lod_group"], "LevelArchitecture");
    assert_eq!(change("--auto --nanite on")["after"]["lod_group"], "SmallProp");
    assert_eq!(change("--min-triangles 961"), Value::Null);
    let chain = change("--keep 25,50 --max-error 50 --pixel-tolerance 2 --screen-pixels 1000 --replace-lods");
    let recipe = serde_json::json!({ "steps": { "keep": [50.0, 25.0] }, "max_error": 0.5, "tolerance": 0.002 });
    assert_eq!(chain["lods"]["supply"]["recipe"], recipe);
}

#[test]
fn values_out_of_range_are_bad_arguments() {
    for [flag, value] in [
        ["--keep", "0"],
        ["--keep", "50,100"],
        ["--keep", "half"],
        ["--keep", "9,8,7,6,5,4,3,2"],
        ["--reduce-base", "9"],
        ["--distance-field-scale", "0.2"],
        ["--lod-group", "huge"],
    ] {
        cookweight(&[&"lods", &".", &flag, &value]).exits(2);
    }
}

#[test]
fn a_bad_mesh_gives_exit_code_4_and_the_rest_is_written() {
    let folder = tempfile::tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    fs::write(path("good.obj"), Shape::rock(32, 1.0, 1).obj()).unwrap();
    let mut shape = Shape::rock(8, 1.0, 1);
    shape.positions[20][0] = f32::NAN;
    fs::write(path("Bad.uasset"), static_mesh(&shape).to_bytes("/Game/Bad")).unwrap();
    let run =
        cookweight(&[&"lods", &folder.path(), &"--keep", &"50", &"--out", &path("out"), &"--csv", &path("a.csv")]);
    let run = run.exits(4);
    assert!(run.stderr.contains("Bad.uasset") && run.stderr.contains("NaN"), "{}", run.stderr);
    assert!(run.stdout.contains("Wrote 1 file for 1 mesh") && path("out/good_LOD1.glb").exists(), "{}", run.stdout);
    assert_eq!(csv::Reader::from_path(path("a.csv")).unwrap().records().map(Result::unwrap).count(), 2);
}

#[test]
fn results_depend_on_neither_the_cache_nor_the_threads() {
    let (project, scratch) = (temporary_project(), tempfile::tempdir().unwrap());
    let content = project.path().join("Content");
    let write = |seed| {
        static_mesh(&Shape::rock(32, 100.0, seed)).write(project.path(), "/Game/Rock");
        fs::write(content.join("stone.obj"), Shape::rock(32, 1.0, seed).obj()).unwrap();
    };
    let out = scratch.path().join("out");
    let run = |cache: &Path, threads: &str| {
        fs::remove_dir_all(&out).ok();
        let mut command = command(&[&"lods", &content, &"--json", &"--out", &out, &"--threads", &threads]);
        let report = Run::of(command.env("COOKWEIGHT_CACHE_DIR", cache)).exits(0).stdout;
        (report, ["Rock_LOD1.glb", "stone_LOD1.glb"].map(|name| fs::read(out.join(name)).unwrap()))
    };
    let [cache, other_cache] = ["a", "b"].map(|name| scratch.path().join(name));
    write(1);
    let cold = run(&cache, "1");
    assert!(run(&cache, "2") == cold && run(&other_cache, "3") == cold);
    write(2);
    let changed = run(&cache, "1");
    assert!(changed.1[0] != cold.1[0] && changed.1[1] != cold.1[1]);
}
