//! Real art, against the recorded results of meshoptimizer's permissive mode with updated vertices.

use std::path::Path;

use cookweight_core::geometry::{Mesh, Simplifier};
use cookweight_testkit::{read_tsv, shared_data};

use crate::oracle;
use crate::shapes::joined;

/// The benchmark covers the larger ones too.
const FILES: [&str; 4] = ["tree_cards.glb", "sofa.glb", "mosquito_amber.glb", "steampunk_robot.glb"];

/// These files have their transforms baked in.
fn load(path: &Path) -> Mesh {
    let file = gltf::Gltf::open(path).unwrap();
    joined((0..).zip(file.meshes().flat_map(|mesh| mesh.primitives())).map(|(slot, primitive)| {
        let reader = primitive.reader(|_| file.blob.as_deref());
        let indices: Vec<_> = reader.read_indices().unwrap().into_u32().collect();
        Mesh {
            positions: reader.read_positions().unwrap().collect(),
            normals: reader.read_normals().map(Iterator::collect),
            uvs: vec![reader.read_tex_coords(0).unwrap().into_f32().collect()],
            colors: None,
            triangles: indices.as_chunks().0.to_vec(),
            materials: vec![slot; indices.len() / 3],
        }
    }))
}

#[test]
fn chains_reach_their_targets_well_nearer_than_the_peer() {
    let Some(folder) = shared_data("meshes") else { return };
    let peers = read_tsv(&folder.join("peer-baselines.tsv"));
    let mut ratios = Vec::new();
    for file in FILES {
        let mesh = load(&folder.join(file));
        let mut simplifier = Simplifier::new(&mesh).unwrap();
        for peer in peers.iter().filter(|row| row["file"] == file && row["method"] == "perm_update") {
            let target = mesh.triangles.len() * peer["target_percent"].parse::<usize>().unwrap() / 100;
            let level = simplifier.reduce(target, &|| false).unwrap();
            assert!((target - 4..=target).contains(&level.mesh.triangles.len()), "{file} at {target}");
            let of_peer = |column: &str| peer[column].parse::<f32>().unwrap() * mesh.bounds().diagonal();
            ratios.push([level.distance.worst / of_peer("hausdorff"), level.distance.mean / of_peer("mean_distance")]);
            if mesh.triangles.len() < 1000 {
                assert!(level.distance.worst >= oracle::distances(&mesh, &level.mesh).0, "{file} at {target}");
            }
        }
    }
    assert_eq!(ratios.len(), 16);
    let [worst, mean] = [0, 1].map(|at| ratios.iter().map(|ratio| ratio[at].powf(1.0 / 16.0)).product::<f32>());
    assert!(worst < 0.7 && mean < 0.6, "worst {worst}, mean {mean}");
}
