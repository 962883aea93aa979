//! glTF files with meshopt compression, as the real gltfpack writes them. `tests/gltfpack/pack.py` made these.

use std::fs;
use std::path::{Path, PathBuf};

use cookweight_core::meshes::{LodReport, make_lods};
use cookweight_core::{Job, Settings};
use cookweight_testkit::repository;
use glam::{Mat4, Vec2, Vec3};
use serde_json::{Value, json};

const VARIANTS: [&str; 4] = ["plain", "filters", "khr", "fallback"];

fn sample(name: &str) -> PathBuf {
    repository().join(format!("tests/gltfpack/{name}.glb"))
}

fn run(path: &Path, out: Option<&Path>) -> (LodReport, Vec<String>) {
    let (mut settings, job) = (Settings::default(), Job::default());
    settings.set("KeepPercents", "99").unwrap();
    let report = make_lods(&[path.into()], out, &settings, &job).unwrap();
    (report, job.problems().iter().map(ToString::to_string).collect())
}

/// The JSON, and the binary chunk with its heading.
fn chunks(glb: &[u8]) -> (Value, &[u8]) {
    let (json, rest) = glb[20..].split_at(u32::from_le_bytes(glb[12..16].try_into().unwrap()) as usize);
    (serde_json::from_slice(json).unwrap(), rest)
}

fn placed_meshes<'a>(node: gltf::Node<'a>, parent: Mat4, found: &mut Vec<(gltf::Mesh<'a>, Mat4)>) {
    let transform = parent * Mat4::from_cols_array_2d(&node.transform().matrix());
    found.extend(node.mesh().map(|mesh| (mesh, transform)));
    for child in node.children() {
        placed_meshes(child, transform, found);
    }
}

#[test]
fn every_mode_and_filter_gives_the_balls_back() {
    for name in VARIANTS {
        let out = tempfile::tempdir().unwrap();
        let (report, problems) = run(&sample(name), Some(out.path()));
        assert_eq!((report.meshes[0].triangles, problems), (448, vec![]), "{name}");

        let bytes = fs::read(out.path().join(format!("{name}_LOD1.glb"))).unwrap();
        // gltfpack leaves the scale of its quantised UVs in the material.
        let texture = &chunks(&bytes).0["materials"][0]["pbrMetallicRoughness"]["baseColorTexture"];
        let pair = |key: &str| serde_json::from_value(texture["extensions"]["KHR_texture_transform"][key].clone());
        let (scale, offset) =
            (pair("scale").map_or(Vec2::ONE, Vec2::from_array), pair("offset").map_or(Vec2::ZERO, Vec2::from_array));
        let (level, mut placed) = (gltf::Gltf::from_slice(&bytes).unwrap(), Vec::new());
        for node in level.default_scene().unwrap().nodes() {
            placed_meshes(node, Mat4::IDENTITY, &mut placed);
        }
        assert_eq!(placed.len(), 2, "{name}");
        for (mesh, transform) in placed {
            let primitive = mesh.primitives().next().unwrap();
            let reader = primitive.reader(|_| level.blob.as_deref());
            let (uvs, colors) = (reader.read_tex_coords(0).unwrap().into_f32(), reader.read_colors(0).unwrap());
            let attributes = reader.read_normals().unwrap().zip(uvs).zip(colors.into_rgb_f32());
            for (position, ((normal, uv), color)) in reader.read_positions().unwrap().zip(attributes) {
                let placed = transform.transform_point3(position.into());
                let own = if placed.x > 2.0 { Vec3::new(placed.y, 4.0 - placed.x, placed.z) } else { placed };
                let shade = (own + 1.0) / 2.0;
                assert!((own.length() - 1.0).abs() < 0.03 && own.distance(normal.into()) < 0.06, "{name} at {own}");
                assert!(shade.distance(color.into()) < 0.03, "{name}: {color:?} at {own}");
                assert!(shade.truncate().distance(Vec2::from(uv) * scale + offset) < 0.03, "{name}: {uv:?} at {own}");
            }
        }
    }
}

#[test]
fn a_bad_view_is_refused_with_its_cause() {
    let good = fs::read(sample("plain")).unwrap();
    let cases = [
        ("ATTRIBUTES", json!({ "byteStride": 6 }), "a stride of 6 bytes"),
        ("ATTRIBUTES", json!({ "byteStride": 0 }), "a stride of 0 bytes"),
        ("ATTRIBUTES", json!({ "byteStride": 260 }), "a stride of 260 bytes"),
        ("ATTRIBUTES", json!({ "byteStride": 12, "filter": "OCTAHEDRAL" }), "its mode and filter do not allow"),
        ("ATTRIBUTES", json!({ "filter": "FUTURE" }), "FUTURE"),
        ("ATTRIBUTES", json!({ "count": 1_u64 << 40 }), "far more data than the file holds"),
        ("ATTRIBUTES", json!({ "count": 5000 }), "cannot be decoded"),
        ("ATTRIBUTES", json!({ "count": 0 }), "past the end"),
        ("ATTRIBUTES", json!({ "byteLength": 0 }), "cannot be decoded"),
        ("ATTRIBUTES", json!({ "byteLength": 1 << 20 }), "cut off"),
        ("ATTRIBUTES", json!({ "buffer": 9 }), "buffer 9"),
        ("TRIANGLES", json!({ "count": 100 }), "not whole triangles"),
        ("TRIANGLES", json!({ "byteStride": 8 }), "a stride of 8 bytes"),
        ("TRIANGLES", json!({ "byteOffset": 0 }), "cannot be decoded"),
    ];
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("bad.glb");
    for (mode, changes, cause) in cases {
        let (mut document, binary) = chunks(&good);
        for view in document["bufferViews"].as_array_mut().unwrap() {
            if let Some(Value::Object(compressed)) = view.pointer_mut("/extensions/EXT_meshopt_compression")
                && compressed["mode"] == mode
            {
                compressed.extend(changes.as_object().unwrap().clone());
            }
        }
        let json = document.to_string();
        fs::write(&file, [&good[..12], &(json.len() as u32).to_le_bytes(), b"JSON", json.as_bytes(), binary].concat())
            .unwrap();
        let (report, problems) = run(&file, None);
        assert!(report.meshes.is_empty() && problems[0].contains("bad.glb"), "{changes}");
        assert!(problems[0].contains(cause), "{changes}: {problems:?}");
    }
}

#[test]
fn damaged_streams_give_a_row_or_a_problem() {
    let (folder, mut random) = (tempfile::tempdir().unwrap(), fastrand::Rng::with_seed(1));
    let copies = 100;
    for copy in 0..copies {
        let mut bytes = fs::read(sample(VARIANTS[copy % VARIANTS.len()])).unwrap();
        let streams = bytes.len() - chunks(&bytes).1.len() + 8..bytes.len();
        for _ in 0..3 {
            bytes[random.usize(streams.clone())] = random.u8(..);
        }
        fs::write(folder.path().join(format!("{copy}.glb")), bytes).unwrap();
    }
    let (report, problems) = run(folder.path(), None);
    assert_eq!(report.meshes.len() + problems.len(), copies);
    assert!(problems.iter().any(|problem| problem.contains("cannot be decoded")));
}
