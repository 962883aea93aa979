//! What callers rely on: validation, welding, counts, measured distances and pictures.

use std::collections::VecDeque;

use cookweight_core::geometry::{Mesh, MeshError, Simplifier, render_png, render_png_z_up};

use crate::oracle;
use crate::shapes::{flat, hills, is_closed, joined, reduced, sheet, torus, uv_areas};

#[test]
fn each_fault_is_named() {
    let fault = |spoil: fn(&mut Mesh)| {
        let mut mesh = flat(1);
        spoil(&mut mesh);
        Simplifier::new(&mesh).err().unwrap()
    };
    assert_eq!(fault(|mesh| mesh.triangles.clear()), MeshError::Empty);
    assert_eq!(fault(|mesh| mesh.positions[2][1] = f32::NAN), MeshError::NotFinite(2));
    assert_eq!(fault(|mesh| mesh.positions[1][0] = f32::INFINITY), MeshError::NotFinite(1));
    assert_eq!(fault(|mesh| mesh.positions[1][0] = 1e30), MeshError::TooFar(1));
    assert_eq!(
        fault(|mesh| mesh.triangles[1][0] = 4),
        MeshError::IndexOutOfRange { triangle: 1, index: 4, vertices: 4 }
    );
    assert_eq!(fault(|mesh| mesh.positions.iter_mut().for_each(|point| point[1] = 0.0)), MeshError::Degenerate);
    assert_eq!(fault(|mesh| mesh.uvs.resize(9, vec![[0.0; 2]; 4])), MeshError::TooManyUvChannels(9));
    assert_eq!(
        fault(|mesh| mesh.normals = Some(vec![[0.0; 3]])).to_string(),
        "the mesh has 1 normals where it needs 4: export it again"
    );
}

#[test]
fn welding_joins_equal_vertices_and_keeps_seams() {
    let mut twice = joined([flat(2), flat(2)]);
    twice.positions[9][2] = -0.0;
    assert_eq!((twice.welded().positions.len(), twice.render_vertices()), (9, 9));
    twice.uvs[0][10] = [0.3, 0.3];
    assert_eq!(twice.welded().positions.len(), 10);
    twice.materials[8..].fill(1);
    assert_eq!(twice.render_vertices(), 18);
}

#[test]
fn bounds_leave_out_unused_vertices() {
    let mut mesh = sheet(1, |at| (at * glam::vec2(6.0, 8.0)).extend(1.0));
    mesh.positions.push([99.0; 3]);
    let bounds = mesh.bounds();
    assert_eq!((bounds.center(), bounds.radius, bounds.diagonal()), ([3.0, 4.0, 1.0], 5.0, 10.0));
}

#[test]
fn a_chain_meets_each_target_closely_and_ends_with_a_triangle_for_each_slot() {
    let mut mesh = torus(20);
    mesh.materials[..50].fill(3);
    let mut simplifier = Simplifier::new(&mesh).unwrap();
    let whole = simplifier.reduce(9999, &|| false).unwrap();
    assert!(whole.mesh.triangles.len() == 800 && whole.distance.worst < 1e-5);
    for target in [401, 200, 80, 24] {
        let count = simplifier.reduce(target, &|| false).unwrap().mesh.triangles.len();
        assert!((target - 2..=target).contains(&count), "{count} for {target}");
    }
    assert_eq!(simplifier.reduce(0, &|| false).unwrap().mesh.materials, [0, 3]);
}

#[test]
fn the_reported_distances_agree_with_brute_force() {
    for (mesh, target) in [(torus(16), 200), (torus(16), 6), (hills(16), 60)] {
        let level = reduced(&mesh, target);
        let (worst, mean) = oracle::distances(&mesh, &level.mesh);
        assert!((1.0..1.4).contains(&(level.distance.worst / worst)), "{:?} against {worst}", level.distance);
        assert!((0.75..1.33).contains(&(level.distance.mean / mean)), "{:?} against {mean}", level.distance);
    }
}

#[test]
fn the_result_does_not_depend_on_the_unit() {
    let usual = reduced(&hills(12), 50);
    for scale in [2.0_f32.powi(-30), 2.0_f32.powi(30)] {
        let mut mesh = hills(12);
        mesh.positions.as_flattened_mut().iter_mut().for_each(|value| *value *= scale);
        let level = reduced(&mesh, 50);
        assert_eq!(
            (&level.mesh.triangles, level.distance.worst / scale),
            (&usual.mesh.triangles, usual.distance.worst)
        );
    }
}

#[test]
fn a_mesh_that_is_reduced_in_parts_gives_the_same_closed_levels_on_any_number_of_threads() {
    let mesh = torus(160);
    let chain = |threads: usize| {
        rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap().install(|| {
            let mut simplifier = Simplifier::new(&mesh).unwrap();
            [30_000, 24_000].map(|target| simplifier.reduce(target, &|| false).unwrap())
        })
    };
    let levels = chain(1);
    assert!(levels == chain(3));
    let level = &levels[0];
    assert!((29_996..=30_000).contains(&level.mesh.triangles.len()) && is_closed(&level.mesh));
    assert!(level.distance.worst < 0.001 && uv_areas(&level.mesh, 0).all(|area| area > 0.0), "{:?}", level.distance);
}

#[test]
fn a_level_is_ordered_for_the_vertex_cache_and_fetch() {
    let mut mesh = torus(48);
    mesh.materials[..2000].fill(1);
    let level = reduced(&mesh, 3000).mesh;
    assert!(level.materials.is_sorted());
    let (mut cache, mut transforms, mut next_new) = (VecDeque::new(), 0, 0);
    for &vertex in level.triangles.as_flattened() {
        assert!(vertex <= next_new);
        next_new = next_new.max(vertex + 1);
        if !cache.contains(&vertex) {
            transforms += 1;
            cache.push_front(vertex);
            cache.truncate(16);
        }
    }
    // In order of place alone, it is about one for each triangle.
    assert!(transforms < level.triangles.len() * 3 / 4, "{transforms}");
}

#[test]
fn a_cancelled_level_is_not_returned() {
    assert_eq!(Simplifier::new(&torus(8)).unwrap().reduce(20, &|| true), None);
}

#[test]
fn tangles_with_wild_values_give_valid_levels() {
    const VALUES: [f32; 9] = [0.0, 1.0, -1.0, 0.5, 1e-7, 1e-30, 1e14, f32::MAX, f32::NAN];
    for seed in 0..300 {
        let mut random = fastrand::Rng::with_seed(seed);
        let (vertices, triangles, kinds) = (random.u32(3..30), random.usize(1..80), random.usize(2..=7));
        let mut value = |kinds: usize| VALUES[random.usize(..kinds)] * if seed % 2 == 0 { 1.0 } else { random.f32() };
        let mesh = Mesh {
            positions: (0..vertices).map(|_| [(); 3].map(|()| value(kinds))).collect(),
            normals: Some((0..vertices).map(|_| [(); 3].map(|()| value(9))).collect()),
            uvs: vec![(0..vertices).map(|_| [(); 2].map(|()| value(9))).collect()],
            colors: Some((0..vertices).map(|_| [(); 4].map(|()| value(9))).collect()),
            triangles: (0..triangles).map(|_| [(); 3].map(|()| random.u32(..vertices))).collect(),
            materials: (0..triangles).map(|_| random.u32(..2)).collect(),
        };
        let Ok(mut simplifier) = Simplifier::new(&mesh) else { continue };
        for target in [triangles / 2, 5, 0] {
            let level = simplifier.reduce(target, &|| false).unwrap();
            assert_eq!(level.mesh.validate(), Ok(()), "seed {seed}");
            assert!(level.mesh.triangles.len() <= target.max(2) && level.distance.worst.is_finite(), "seed {seed}");
        }
    }
}

#[test]
fn a_picture_shows_the_mesh_on_a_clear_ground() {
    let alphas = |png: Vec<u8>| {
        image::load_from_memory(&png).unwrap().to_rgba8().pixels().map(|pixel| pixel[3]).collect::<Vec<_>>()
    };
    let mut mesh = torus(16);
    let upright = alphas(render_png(&mesh, &mesh.bounds(), 32));
    assert_eq!((upright.len(), upright[0], upright[16 * 32 + 16], upright[6 * 32 + 16]), (1024, 0, 0, 255));
    mesh.positions.iter_mut().for_each(|point| point.swap(1, 2));
    assert_eq!(alphas(render_png_z_up(&mesh, &mesh.bounds(), 32)), upright);
    assert_eq!(alphas(render_png(&Mesh::default(), &mesh.bounds(), 0)), [0]);
}
