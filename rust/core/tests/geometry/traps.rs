//! What a simplifier tends to break.

use std::f32::consts::TAU;

use cookweight_core::geometry::Mesh;
use glam::{Quat, Vec2, Vec3};

use crate::shapes::{corners, facing, flat, hills, is_closed, joined, reduced, sheet, torus, worst_error};

#[test]
fn a_mirrored_seam_stays_where_it_is() {
    let mirrored = |point: Vec3| [(point.x - 0.5).abs(), point.y];
    let mut mesh = flat(16);
    mesh.uvs[0] = mesh.positions.iter().map(|&point| mirrored(point.into())).collect();
    let level = reduced(&mesh, 8).mesh;
    assert!(worst_error(&level, &level.uvs[0], mirrored) < 0.002);
}

#[test]
fn no_gap_opens_between_materials() {
    let mut mesh = torus(24);
    mesh.materials = corners(&mesh).map(|[a, ..]| if a.x > 0.3 { 7 } else { 2 }).collect();
    let level = reduced(&mesh, 100).mesh;
    assert!(is_closed(&level), "an edge is open");
    assert!(level.materials.is_sorted());
    assert_eq!((level.materials.first(), level.materials.last()), (Some(&2), Some(&7)));
}

#[test]
fn a_material_border_on_a_flat_face_stays_where_it_is() {
    let mut mesh = flat(16);
    mesh.materials = corners(&mesh).map(|[a, ..]| u32::from(a.x < 0.25 && a.y < 0.5)).collect();
    let level = reduced(&mesh, 12).mesh;
    let patch = corners(&level).zip(&level.materials).filter(|(_, slot)| **slot == 1);
    assert!((patch.map(|(triangle, _)| facing(triangle).z).sum::<f32>() - 0.125).abs() < 0.001);
}

#[test]
fn a_hard_edge_stays_hard() {
    let side =
        |normal: Vec3, place: fn(Vec2) -> Vec3| Mesh { normals: Some(vec![normal.into(); 81]), ..sheet(8, place) };
    let mesh = joined([side(Vec3::Z, |at| at.extend(0.0)), side(Vec3::X, |at| Vec3::new(0.0, at.x, at.y))]);
    let level = reduced(&mesh, 4);
    assert!(level.distance.worst < 0.005);
    for (triangle, corners) in level.mesh.triangles.iter().zip(corners(&level.mesh)) {
        let normals = triangle.map(|vertex| Vec3::from(level.mesh.normals.as_ref().unwrap()[vertex as usize]));
        assert!(normals.iter().all(|normal| normal.dot(facing(corners).normalize()) > 0.999));
    }
}

#[test]
fn a_seam_in_the_second_uv_channel_alone_is_kept() {
    let half = |start: f32| {
        let mut mesh = sheet(8, |at| Vec3::new(start + at.x / 2.0, at.y, 0.0));
        let lightmap = mesh.uvs[0].iter().map(|[u, v]| [u * 0.4 + start, v * 0.4 + start]).collect();
        mesh.uvs = vec![mesh.positions.iter().map(|&[x, y, _]| [x, y]).collect(), lightmap];
        mesh
    };
    let level = reduced(&joined([half(0.0), half(0.5)]), 4).mesh;
    assert!(worst_error(&level, &level.uvs[0], |point| [point.x, point.y]) < 0.002);
    for (triangle, [a, b, c]) in level.triangles.iter().zip(corners(&level)) {
        let start = if (a + b + c).x < 1.5 { 0.0 } else { 0.5 };
        for (&vertex, corner) in triangle.iter().zip([a, b, c]) {
            let expected = Vec2::new((corner.x - start) * 0.8, corner.y * 0.4) + start;
            assert!(expected.distance(level.uvs[1][vertex as usize].into()) < 0.002);
        }
    }
}

#[test]
fn a_painted_stripe_survives_on_a_flat_face() {
    let paint = |point: Vec3| [(1.0 - (point.x - 0.25).abs() * 8.0).max(0.0), 0.0, 0.5, 1.0];
    let mut mesh = flat(16);
    mesh.colors = Some(mesh.positions.iter().map(|&point| paint(point.into())).collect());
    let level = reduced(&mesh, 24).mesh;
    let colors = level.colors.as_ref().unwrap();
    assert!(worst_error(&level, colors, paint) < 0.1);
    assert!(colors.iter().any(|color| color[0] > 0.9));
}

#[test]
fn cards_keep_their_outlines_whether_one_sided_or_two() {
    let card = |index: u32| {
        let turn = Quat::from_rotation_z(index as f32 * 0.7) * Quat::from_rotation_x(index as f32);
        sheet(4, |at| turn * (at + 0.5).extend(0.0))
    };
    let front = joined((0..12).map(card));
    let back = Mesh { triangles: front.triangles.iter().map(|&[a, b, c]| [a, c, b]).collect(), ..front.clone() };
    for (mesh, sides) in [(front.clone(), 1), (joined([front, back]), 2)] {
        let level = reduced(&mesh, 24 * sides);
        let area: f32 = corners(&level.mesh).map(|triangle| facing(triangle).length()).sum();
        assert!((area / sides as f32 - 12.0).abs() < 0.05, "{area} with {sides} sides");
        assert!(level.distance.worst < 0.01);
    }
}

#[test]
fn a_small_far_part_is_not_lost() {
    let speck = sheet(2, |at| (at * 0.002).extend(2.0));
    assert!(reduced(&joined([torus(24), speck]), 40).mesh.bounds().max[2] > 1.99);
}

#[test]
fn a_thin_mast_keeps_its_height() {
    let mast = sheet(8, |at| (Vec2::from_angle(at.x.fract() * TAU) * 0.002 + 0.5).extend(at.y));
    let level = reduced(&joined([hills(24), mast]), 60);
    assert!(level.mesh.bounds().max[2] > 0.9 && level.distance.worst < 0.1, "{:?}", level.distance);
}

#[test]
fn no_triangle_turns_over() {
    for target in [400, 100, 20] {
        assert!(corners(&reduced(&hills(24), target).mesh).all(|triangle| facing(triangle).z > 0.0), "at {target}");
    }
}

#[test]
fn a_fan_of_many_triangles_reaches_its_target() {
    const SPOKES: u32 = 3000;
    let rim = (0..SPOKES).map(|spoke| Vec2::from_angle(spoke as f32 / SPOKES as f32 * TAU).extend(0.0).into());
    let mesh = Mesh {
        positions: rim.chain([[0.0, 0.0, 0.5]]).collect(),
        triangles: (0..SPOKES).map(|spoke| [spoke, (spoke + 1) % SPOKES, SPOKES]).collect(),
        materials: vec![0; SPOKES as usize],
        ..Mesh::default()
    };
    assert!(reduced(&mesh, 32).distance.worst < 0.03);
}
